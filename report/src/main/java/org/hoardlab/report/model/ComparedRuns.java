package org.hoardlab.report.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The runs that a report shows: one, or several whose variants are paired by name.
 *
 * <p>Several runs become one {@link Summary} in which the runs take the place of the variants, and
 * the variant is a swept key. So each point compares the same variant across runs, and the first
 * run is the baseline. The summary keeps only the seeds that all runs planned, if there are any.
 */
public final class ComparedRuns {
  private static final String VARIANT = "variant";

  /** A chart has no room for a longer name. */
  private static final int MAX_LABEL = 16;

  private final List<String> names;
  private final Map<String, Summary> labelled = new LinkedHashMap<>();
  private final Set<Long> sharedSeeds;
  private final Summary summary;

  /** Takes the runs by their names, in their order. */
  public ComparedRuns(Map<String, Summary> runs) {
    names = List.copyOf(runs.keySet());
    boolean numbered = areSeveral() && names.stream().anyMatch(name -> name.length() > MAX_LABEL);
    runs.forEach(
        (name, run) -> labelled.put(numbered ? "run " + (labelled.size() + 1) : name, run));
    // If each run has only one variant, the runs are paired whatever the variants are called.
    boolean byVariant = runs.values().stream().anyMatch(run -> run.variants().size() > 1);
    sharedSeeds = seeds(runs.values().iterator().next());
    runs.values().forEach(run -> sharedSeeds.retainAll(seeds(run)));
    summary =
        Summary.merge(
            labelled,
            trial -> sharedSeeds.isEmpty() || sharedSeeds.contains(trial.seed()),
            (label, trial) -> {
              Map<String, String> point = new LinkedHashMap<>();
              if (byVariant) {
                point.put(VARIANT, trial.variant());
              }
              point.putAll(trial.settings());
              return new TrialId(label, point, trial.repeat(), trial.seed());
            });
  }

  /** One run, under its scenario's name. */
  public static ComparedRuns of(Summary run) {
    return new ComparedRuns(Map.of(run.run().scenario(), run));
  }

  public boolean areSeveral() {
    return names.size() > 1;
  }

  public List<String> names() {
    return names;
  }

  /** The runs by their labels, which are their names or, if one of those is long, numbers. */
  public Map<String, Summary> labelled() {
    return labelled;
  }

  public Summary summary() {
    return summary;
  }

  /** The caption of a stand-alone picture: the scenario, or each run's scenario. */
  public String subject() {
    List<String> parts = new ArrayList<>();
    labelled.forEach(
        (label, run) -> {
          String name = names.get(parts.size());
          String which = label + (name.equals(label) ? "" : " (" + name + ")") + ": scenario ";
          parts.add((areSeveral() ? which : "Scenario ") + run.run().scenario());
        });
    return String.join("; ", parts);
  }

  /**
   * What tells the runs apart, with a cell for each: their seeds, and each setting that differs.
   */
  public Map<String, List<String>> differences() {
    Map<String, List<String>> rows = new LinkedHashMap<>();
    if (!names.equals(List.copyOf(labelled.keySet()))) {
      rows.put("Folder", names);
    }
    rows.put("Seeds", labelled.values().stream().map(run -> "" + run.seeds()).toList());
    rows.putAll(RunSettings.differences(labelled.values().stream().map(Summary::run).toList()));
    return rows;
  }

  /** In sentences, what not all runs have in common: seeds, variants, points and page views. */
  public List<String> caveats() {
    Map<String, List<String>> alone =
        summary.points().stream()
            .filter(point -> areSeveral() && point.size() == 1)
            .map(point -> point.get(0))
            .collect(
                Collectors.groupingBy(
                    VariantOutcome::variant,
                    LinkedHashMap::new,
                    Collectors.mapping(VariantOutcome::point, Collectors.toList())));
    List<String> sentences = new ArrayList<>();
    if (!sharedSeeds.isEmpty()
        && !labelled.values().stream().map(ComparedRuns::seeds).allMatch(sharedSeeds::equals)) {
      String seeds = sharedSeeds.size() == 1 ? "one seed" : sharedSeeds.size() + " seeds";
      sentences.add("All figures here are over the " + seeds + " that the runs share.");
    }
    alone.forEach(
        (label, points) ->
            sentences.add(
                ("No other run has what " + Names.quoted(label) + " ran")
                    + (points.get(0).isEmpty() ? " without a sweep" : " at " + points.get(0))
                    + (points.size() > 1 ? " and at " + (points.size() - 1) + " more" : "")
                    + ", so that is not compared."));
    if (areSeveral() && summary.points().stream().anyMatch(ComparedRuns::differInViews)) {
      sentences.add(
          "The runs have different numbers of page views; that alone can make their figures differ.");
    }
    return sentences;
  }

  private static boolean differInViews(List<VariantOutcome> point) {
    List<Long> seeds = VariantOutcome.sharedSeeds(point);
    return point.stream().map(it -> it.over(seeds).total(Metric.REQUESTS)).distinct().count() > 1;
  }

  private static Set<Long> seeds(Summary run) {
    return run.run().trials().stream()
        .map(TrialId::seed)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
