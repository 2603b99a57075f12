package org.hoardlab.report.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All results of a run except its individual rows.
 *
 * @param warnings about the run as a whole
 * @param results of the trials that were begun, in the planned order
 */
public record Summary(RunDescription run, List<String> warnings, List<TrialResult> results) {
  private static final int MAX_CAUSES = 3;

  /**
   * Merges several runs into one, and prefixes each variant with its run's name. The description is
   * the first run's, except for the trials and metrics.
   */
  public static Summary sideBySide(Map<String, Summary> runs) {
    return merge(
        runs,
        trial -> true,
        (name, t) -> new TrialId(name + "/" + t.variant(), t.settings(), t.repeat(), t.seed()));
  }

  /**
   * Merges the trials that {@code kept} accepts into one run, and renames each with {@code naming}.
   */
  static Summary merge(
      Map<String, Summary> runs,
      Predicate<TrialId> kept,
      BiFunction<String, TrialId, TrialId> naming) {
    Summary first = runs.values().iterator().next();
    if (runs.size() == 1) {
      return first;
    }
    List<TrialId> trials = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    List<TrialResult> results = new ArrayList<>();
    runs.forEach(
        (name, summary) -> {
          UnaryOperator<TrialId> rename = trial -> naming.apply(name, trial);
          summary.run.trials().stream().filter(kept).map(rename).forEach(trials::add);
          UnaryOperator<List<String>> named =
              all -> all.stream().map(warning -> name + ": " + warning).toList();
          warnings.addAll(named.apply(summary.warnings));
          for (TrialResult r :
              summary.results.stream().filter(it -> kept.test(it.trial())).toList()) {
            results.add(
                new TrialResult(
                    rename.apply(r.trial()),
                    r.complete(),
                    r.valid(),
                    named.apply(r.warnings()),
                    r.powerModel(),
                    r.figures(),
                    r.latencies(),
                    r.hoardTimes(),
                    r.timeline(),
                    r.replay(),
                    r.diagnosis()));
          }
        });
    RunDescription run = first.run;
    return new Summary(
        new RunDescription(
            run.scenario(),
            run.seed(),
            run.backend(),
            run.shaper(),
            run.speed(),
            run.version(),
            run.yaml(),
            trials,
            runs.values().stream()
                .flatMap(each -> each.run.addedMetrics().stream())
                .distinct()
                .toList()),
        warnings,
        results);
  }

  /** The names of the variants, in the scenario's order. */
  public List<String> variants() {
    return run.trials().stream().map(TrialId::variant).distinct().toList();
  }

  /** How many seeds were planned for each variant. */
  public int seeds() {
    return outcomes().stream().mapToInt(VariantOutcome::planned).max().orElse(0);
  }

  public boolean complete() {
    return results.stream().filter(TrialResult::complete).count() == run.trials().size();
  }

  public boolean valid() {
    return results.stream().allMatch(TrialResult::valid);
  }

  /** What spoiled the trials that are not valid, in the backend's words; empty if all are valid. */
  public Optional<String> whyNotValid() {
    if (valid()) {
      return Optional.empty();
    }
    List<String> causes =
        results.stream()
            .filter(result -> !result.valid())
            .flatMap(result -> result.warnings().stream())
            .distinct()
            .toList();
    String first = causes.stream().limit(MAX_CAUSES).collect(Collectors.joining("; "));
    return Optional.of(
        causes.isEmpty()
            ? "no cause was recorded"
            : causes.size() > MAX_CAUSES
                ? first + "; and " + (causes.size() - MAX_CAUSES) + " more in summary.json"
                : first);
  }

  /** The run's warnings and the trials', each once. */
  public List<String> allWarnings() {
    return Stream.concat(warnings.stream(), results.stream().flatMap(r -> r.warnings().stream()))
        .distinct()
        .toList();
  }

  /** An outcome for each variant and point of the sweep, whether it was run or not. */
  public List<VariantOutcome> outcomes() {
    record Key(String variant, Map<String, String> settings) {}
    Function<TrialId, Key> key = trial -> new Key(trial.variant(), trial.settings());
    Map<Key, Integer> planned = new LinkedHashMap<>();
    run.trials().forEach(trial -> planned.merge(key.apply(trial), 1, Integer::sum));
    Map<Key, List<TrialResult>> begun =
        results.stream().collect(Collectors.groupingBy(result -> key.apply(result.trial())));
    List<VariantOutcome> outcomes = new ArrayList<>();
    planned.forEach(
        (at, repeats) -> {
          List<TrialResult> all = begun.getOrDefault(at, List.of());
          List<TrialResult> whole = all.stream().filter(TrialResult::complete).toList();
          outcomes.add(
              new VariantOutcome(
                  at.variant(), at.settings(), repeats, whole.isEmpty() ? all : whole));
        });
    return outcomes;
  }

  /** The outcomes that can be compared with each other: those at one point of the sweep. */
  public List<List<VariantOutcome>> points() {
    return List.copyOf(
        outcomes().stream()
            .collect(
                Collectors.groupingBy(
                    VariantOutcome::settings, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
