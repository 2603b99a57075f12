package org.hoardlab.report.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Everything that a run found, short of its single rows.
 *
 * @param warnings about the run as a whole
 * @param results of the trials that were begun, in the planned order
 */
public record Summary(RunDescription run, List<String> warnings, List<TrialResult> results) {

  public boolean complete() {
    return results.stream().filter(TrialResult::complete).count() == run.trials().size();
  }

  public boolean valid() {
    return results.stream().allMatch(TrialResult::valid);
  }

  /** The run's warnings and the trials', each once. */
  public List<String> allWarnings() {
    return Stream.concat(warnings.stream(), results.stream().flatMap(r -> r.warnings().stream()))
        .distinct()
        .toList();
  }

  /** One for each variant and point of the sweep, whether it was run or not. */
  public List<Outcome> outcomes() {
    record Key(String variant, Map<String, String> settings) {}
    Function<Trial, Key> key = trial -> new Key(trial.variant(), trial.settings());
    Map<Key, Integer> planned = new LinkedHashMap<>();
    run.trials().forEach(trial -> planned.merge(key.apply(trial), 1, Integer::sum));
    Map<Key, List<TrialResult>> begun =
        results.stream().collect(Collectors.groupingBy(result -> key.apply(result.trial())));
    List<Outcome> outcomes = new ArrayList<>();
    planned.forEach(
        (at, repeats) -> {
          List<TrialResult> all = begun.getOrDefault(at, List.of());
          List<TrialResult> whole = all.stream().filter(TrialResult::complete).toList();
          outcomes.add(
              new Outcome(at.variant(), at.settings(), repeats, whole.isEmpty() ? all : whole));
        });
    return outcomes;
  }

  /** The outcomes that can be compared with each other: those at one point of the sweep. */
  public List<List<Outcome>> points() {
    return List.copyOf(
        outcomes().stream()
            .collect(
                Collectors.groupingBy(Outcome::settings, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
