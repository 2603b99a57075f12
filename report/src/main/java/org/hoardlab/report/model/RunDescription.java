package org.hoardlab.report.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is about to be run.
 *
 * @param version of hoardlab
 * @param yaml the scenario with every default filled in
 * @param trials in the order that the result files list them
 */
public record RunDescription(
    String scenario,
    long seed,
    String backend,
    String shaper,
    double speed,
    String version,
    String yaml,
    List<TrialId> trials) {
  public RunDescription {
    trials = List.copyOf(trials);
    if (new HashSet<>(trials).size() < trials.size()) {
      throw new IllegalArgumentException("a trial is planned twice");
    }
  }

  /** The keys that the sweep varies. */
  public List<String> sweptKeys() {
    return trials.stream().flatMap(trial -> trial.settings().keySet().stream()).distinct().toList();
  }

  /** Each trial's number in the result files, counted from 1. */
  public Map<TrialId, Integer> numbers() {
    Map<TrialId, Integer> numbers = new HashMap<>();
    trials.forEach(trial -> numbers.put(trial, numbers.size() + 1));
    return numbers;
  }

  /** What the other run had that this one has not, as in "seed 7". */
  public Optional<String> differenceFrom(RunDescription other) {
    if (equals(other)) {
      return Optional.empty();
    } else if (seed != other.seed) {
      return Optional.of("seed " + other.seed);
    } else if (!backend.equals(other.backend) || !shaper.equals(other.shaper)) {
      return Optional.of("backend " + other.backend + " and shaper " + other.shaper);
    } else if (speed != other.speed) {
      return Optional.of("speed " + other.speed);
    } else if (!version.equals(other.version)) {
      return Optional.of("version " + other.version + " of hoardlab");
    }
    return Optional.of("another scenario; see its scenario.yaml");
  }
}
