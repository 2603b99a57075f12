package org.hoardlab.report.html;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.report.markup.Element;
import org.hoardlab.report.model.MapReplay;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialResult;
import org.hoardlab.report.model.VariantOutcome;

/** The report of one run, or of several side by side. */
public final class ReportPage {
  private static final int MAX_POINTS = 16;
  private static final int MAX_CHARTED_OUTCOMES = 64;
  private static final int MAX_REPLAYS = 6;
  private static final int MAX_WARNINGS = 20;
  private static final int MAX_YAML = 200_000;

  private ReportPage() {}

  public static String of(Summary summary) {
    return of(Map.of(summary.run().scenario(), summary));
  }

  /** Compares runs under the names given. */
  public static String of(Map<String, Summary> runs) {
    Summary summary = Summary.sideBySide(runs);
    List<List<VariantOutcome>> points = summary.points();
    String title = String.join(" · ", runs.keySet());
    Element body = new Element("body").append(header(title, runs.values(), summary));
    if (!summary.results().isEmpty()) {
      body.append(Answer.of(points));
      SweepCharts.of(summary).ifPresent(body::append);
      body.append(variants(points));
      replays(summary).ifPresent(body::append);
      Element figures = Parts.section("Figures");
      FigureTables.main(figures, points.stream().flatMap(List::stream).toList());
      figures
          .child("p", "soft")
          .text(
              "The hit ratio counts views from the hoard; the local ratio also those from the browser cache or a prefetch. ")
          .text(
              "Data and energy are sums over the devices. With repeats: means ± their 95% confidence intervals.");
      body.append(figures);
    }
    return Page.of(title, body.append(settings(runs)), "replay.js");
  }

  private static Element header(String title, Collection<Summary> runs, Summary summary) {
    Element header = new Element("header");
    header.child("h1").text(title);
    List<VariantOutcome> outcomes = summary.outcomes();
    List<String> facts = new ArrayList<>();
    facts.add(
        Parts.counted(
            outcomes.stream().map(VariantOutcome::variant).distinct().count(), "variant"));
    if (summary.points().size() > 1) {
      facts.add(Parts.counted(summary.points().size(), "sweep point"));
    }
    facts.add(
        Parts.counted(outcomes.stream().mapToInt(VariantOutcome::planned).max().orElse(0), "seed"));
    facts.add(
        runs.stream()
            .map(run -> run.run().backend())
            .distinct()
            .collect(Collectors.joining(" and ", "on ", "")));
    if (summary.complete() && summary.valid()) {
      facts.add("complete and valid");
    }
    header.child("p", "soft").text(String.join(" · ", facts));
    if (!summary.complete()) {
      header
          .child("p", "alert")
          .text("Incomplete: " + trialsDone(summary) + " trials ran to their end.");
    }
    summary
        .whyNotValid()
        .ifPresent(causes -> header.child("p", "alert").text("Not valid: " + causes));
    List<String> warnings = summary.allWarnings();
    warnings.stream()
        .limit(MAX_WARNINGS)
        .forEach(warning -> header.child("p", "alert").text(warning));
    if (warnings.size() > MAX_WARNINGS) {
      header
          .child("p", "alert")
          .text("summary.json has " + (warnings.size() - MAX_WARNINGS) + " more warnings.");
    }
    return header;
  }

  private static Element variants(List<List<VariantOutcome>> points) {
    List<List<VariantOutcome>> begun =
        points.stream()
            .filter(point -> point.stream().anyMatch(outcome -> !outcome.trials().isEmpty()))
            .toList();
    int most = Math.max(4, Math.min(MAX_POINTS, MAX_CHARTED_OUTCOMES / begun.get(0).size()));
    return Parts.section(points.size() > 1 ? "One point in detail" : "In detail")
        .append(
            Parts.chooser(
                "At",
                begun,
                most,
                point -> point.get(0).point(),
                point -> {
                  Element charts = PointCharts.of(point);
                  FigureTables.all(charts, point);
                  return charts;
                }));
  }

  private static Optional<Element> replays(Summary summary) {
    List<TrialResult> trials = new ArrayList<>(summary.results());
    trials.removeIf(trial -> trial.replay() == null);
    // Opens on the trial in which the hoard has most to show.
    trials.sort(
        Comparator.comparingDouble(trial -> -trial.figures().getOrDefault(Metric.HITS, 0.0)));
    return trials.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Parts.section("Map")
                .append(
                    Parts.chooser(
                        "Replay",
                        trials,
                        MAX_REPLAYS,
                        trial -> trial.trial().label(),
                        ReportPage::replay)));
  }

  private static Element replay(TrialResult trial) {
    MapReplay replay = requireNonNull(trial.replay());
    Element map = new Element("device-map");
    map.child("script")
        .set("type", "application/json")
        .trusted(
            MapData.json(MapData.of(replay, trial.figures().getOrDefault(Metric.DURATION, 0.0))));
    Element figure = map.child("figure");
    figure.child("div", "drawing");
    figure.append(Parts.saveButton());
    Element controls = map.child("div", "controls");
    controls.child("button").text("Play");
    controls
        .child("input")
        .set("type", "range")
        .set("max", "1")
        .set("step", "any")
        .set("value", "0.5")
        .set("aria-label", "Scenario time");
    controls.child("output");
    long devices = trial.figures().getOrDefault(Metric.DEVICES, 0.0).longValue();
    if (replay.tracks().size() < devices) {
      map.child("p", "soft")
          .text(
              "A sample of "
                  + replay.tracks().size()
                  + " of the "
                  + Parts.counted(devices, "device")
                  + ".");
    }
    return map;
  }

  private static Element settings(Map<String, Summary> runs) {
    Element section = Parts.section("Validity and settings");
    Map<String, Function<Summary, String>> facts = new LinkedHashMap<>();
    facts.put("Complete trials", ReportPage::trialsDone);
    facts.put("Valid", run -> run.valid() ? "yes" : "no");
    facts.put("Worst p99 timer lag", run -> worst(run, Metric.LAG_P99));
    facts.put("Greatest timer lag", run -> worst(run, Metric.LAG_MAX));
    facts.put("Backend", run -> run.run().backend());
    facts.put("Shaper", run -> run.run().shaper());
    facts.put("Speed", run -> MetricUnit.COUNT.format(run.run().speed()) + "×");
    facts.put("Seed", run -> String.valueOf(run.run().seed()));
    facts.put(
        "Power model",
        run ->
            run.results().stream()
                .map(TrialResult::powerModel)
                .distinct()
                .collect(Collectors.joining(", ")));
    facts.put("Version of hoardlab", run -> run.run().version());
    Element table =
        Parts.table(
            section, "words", Stream.concat(Stream.of("Run"), runs.keySet().stream()).toList());
    facts.forEach(
        (name, fact) -> {
          if (!runs.values().stream().map(fact).allMatch(Parts.ABSENT::equals)) {
            Element row = Parts.row(table, name);
            runs.values().forEach(run -> row.child("td").text(fact.apply(run)));
          }
        });
    runs.forEach(
        (name, run) -> {
          String yaml = run.run().yaml();
          Element details = section.child("details");
          details
              .child("summary")
              .text("The scenario of " + name + ", with every default filled in");
          details
              .child("pre")
              .text(
                  yaml.length() <= MAX_YAML
                      ? yaml
                      : yaml.substring(0, MAX_YAML) + "\n… see scenario.yaml");
        });
    return section;
  }

  private static String trialsDone(Summary summary) {
    return summary.results().stream().filter(TrialResult::complete).count()
        + " of "
        + summary.run().trials().size();
  }

  private static String worst(Summary summary, Metric metric) {
    return summary.results().stream()
        .map(trial -> trial.figures().get(metric))
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .map(metric.unit()::format)
        .orElse(Parts.ABSENT);
  }
}
