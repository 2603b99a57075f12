package org.hoardlab.report.model;

import com.fasterxml.jackson.annotation.JacksonInject;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is about to be run.
 *
 * @param version of hoardlab
 * @param yaml the scenario with every default filled in
 * @param trials in the order that the result files list them
 * @param addedMetrics those of the run's figures that are not among {@link Metric#STANDARD}
 */
public record RunDescription(
    String scenario,
    long seed,
    String backend,
    String shaper,
    double speed,
    String version,
    String yaml,
    List<TrialId> trials,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Metric> addedMetrics) {
  public RunDescription {
    addedMetrics = List.copyOf(addedMetrics);
    trials = List.copyOf(trials);
    if (new HashSet<>(trials).size() < trials.size()) {
      throw new IllegalArgumentException("a trial is planned twice");
    }
  }

  /** Reads a stored description, in which {@code addedMetrics} is left out if there are none. */
  @JsonCreator
  static RunDescription read(
      @JsonProperty("scenario") String scenario,
      @JsonProperty("seed") long seed,
      @JsonProperty("backend") String backend,
      @JsonProperty("shaper") String shaper,
      @JsonProperty("speed") double speed,
      @JsonProperty("version") String version,
      @JsonProperty("yaml") String yaml,
      @JsonProperty("trials") List<TrialId> trials,
      @JsonProperty("addedMetrics") @JacksonInject("addedMetrics") List<Metric> addedMetrics) {
    return new RunDescription(
        scenario, seed, backend, shaper, speed, version, yaml, trials, addedMetrics);
  }

  /** Every metric of the run, in the order of summary.json. */
  public List<Metric> metrics() {
    return withAdded(Metric.STANDARD);
  }

  /** A selection of the standard metrics, followed by all the added ones. */
  public List<Metric> withAdded(List<Metric> selection) {
    return Stream.concat(selection.stream(), addedMetrics.stream()).toList();
  }

  /** Whether devices run programs in any trial. */
  public boolean hasPrograms() {
    return addedMetrics.contains(Metric.PROGRAMS);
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

  /** The other run's value of the first setting that differs, as in "seed 7". */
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
    } else if (!addedMetrics.equals(other.addedMetrics)) {
      return Optional.of(
          "other result figures on the class path; it had added "
              + other.addedMetrics.stream().map(Metric::path).toList());
    }
    return Optional.of("another scenario; see its scenario.yaml");
  }
}
