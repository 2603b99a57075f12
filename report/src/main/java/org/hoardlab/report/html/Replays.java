package org.hoardlab.report.html;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoardlab.report.model.ComparedRuns;
import org.hoardlab.report.model.DeviceTimeline;
import org.hoardlab.report.model.Diagnosis;
import org.hoardlab.report.model.LatencyPart;
import org.hoardlab.report.model.MapReplay;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.SiteMap;
import org.hoardlab.report.model.SlowestViews;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialResult;
import org.jspecify.annotations.Nullable;

/** The trials that a report replays, and the slowest views, which link to those replays. */
public final class Replays {
  private static final int MAX_SAMPLED = 6;

  /** What replay.js reads. Trials name their maps by index, as most have the same. */
  record Data(
      List<MapData.Marker> sources, List<Part> parts, List<SiteMap> maps, List<Trial> trials) {}

  record Part(String name, String colour) {}

  /** One replayed trial. Loads and misses are absent in the results of releases up to 0.2.0. */
  record Trial(
      double seconds,
      long devices,
      int map,
      List<MapReplay.Track> tracks,
      List<DeviceTimeline> timelines,
      Diagnosis.@Nullable Loads loads,
      Diagnosis.@Nullable Misses misses) {}

  private final List<TrialResult> results;
  private final Map<String, List<SlowestViews.Listed>> slowest;
  private final List<TrialResult> trials;

  public Replays(ComparedRuns runs) {
    // Each run has kept the slowest views of each of its variants, so the runs' variants are not
    // merged here.
    Summary summary = Summary.sideBySide(runs.labelled());
    SlowestViews ranking = new SlowestViews(summary.run());
    results = ranking.trim(summary.results());
    slowest = ranking.among(results);
    List<TrialResult> mostHitsFirst =
        results.stream()
            .filter(Replays::isSampled)
            .sorted(Comparator.comparingDouble(trial -> -amount(trial, Metric.HITS)))
            .toList();
    trials =
        Stream.concat(
                Choices.of(mostHitsFirst, MAX_SAMPLED, Replays::label).offered().stream(),
                results.stream().filter(trial -> slowTimelines(trial).findAny().isPresent()))
            .distinct()
            .toList();
  }

  /** The names of the trials, in the order of their indices. */
  public List<String> labels() {
    return trials.stream().map(Replays::label).toList();
  }

  public Map<String, List<SlowestViews.Listed>> slowest() {
    return slowest;
  }

  public int trialIndex(SlowestViews.Listed view) {
    return trials.indexOf(view.trial());
  }

  public int timelineIndex(SlowestViews.Listed view) {
    return timelines(view.trial()).indexOf(view.slow().timeline());
  }

  /** Whether some trial was stored by a release that recorded no {@link Diagnosis}. */
  public boolean lacksDiagnosis() {
    return results.stream().anyMatch(trial -> trial.diagnosis() == null);
  }

  /** The latency of the slowest view of all. */
  public double longestMillis() {
    return slowest.values().stream()
        .mapToDouble(views -> views.get(0).slow().view().latency().millis())
        .max()
        .orElse(0);
  }

  public static String sourceOf(DeviceTimeline.View view) {
    return ViewSource.ALL.stream()
        .filter(source -> source.recorded().getNumber() == view.source())
        .map(ViewSource::name)
        .findFirst()
        .orElse(Wording.ABSENT);
  }

  public String json() {
    List<SiteMap> maps = trials.stream().map(trial -> replay(trial).map()).distinct().toList();
    return MapData.json(
        new Data(
            MapData.MARKERS,
            Arrays.stream(LatencyPart.values())
                .map(part -> new Part(part.label(), part.colour()))
                .toList(),
            maps,
            trials.stream().map(trial -> dataOf(trial, maps)).toList()));
  }

  private static Trial dataOf(TrialResult trial, List<SiteMap> maps) {
    Diagnosis.Scene scene = scene(trial);
    return new Trial(
        amount(trial, Metric.DURATION),
        (long) amount(trial, Metric.DEVICES),
        maps.indexOf(replay(trial).map()),
        replay(trial).tracks(),
        timelines(trial),
        scene == null ? null : scene.loads(),
        scene == null ? null : scene.misses());
  }

  private static String label(TrialResult trial) {
    return trial.trial().label() + (isSampled(trial) ? "" : " (slowest views only)");
  }

  private static boolean isSampled(TrialResult trial) {
    Diagnosis.Scene scene = scene(trial);
    return trial.replay() != null && (scene == null || scene.sampled());
  }

  private static List<DeviceTimeline> timelines(TrialResult trial) {
    Diagnosis.Scene scene = scene(trial);
    return scene == null
        ? List.of()
        : Stream.concat(scene.timelines().stream(), slowTimelines(trial)).distinct().toList();
  }

  private static Stream<DeviceTimeline> slowTimelines(TrialResult trial) {
    return Stream.ofNullable(trial.diagnosis())
        .flatMap(diagnosis -> diagnosis.slowest().stream())
        .map(Diagnosis.SlowView::timeline);
  }

  private static Diagnosis.@Nullable Scene scene(TrialResult trial) {
    Diagnosis diagnosis = trial.diagnosis();
    return diagnosis == null ? null : diagnosis.scene();
  }

  private static MapReplay replay(TrialResult trial) {
    return requireNonNull(trial.replay());
  }

  private static double amount(TrialResult trial, Metric metric) {
    return trial.figures().getOrDefault(metric, 0.0);
  }
}
