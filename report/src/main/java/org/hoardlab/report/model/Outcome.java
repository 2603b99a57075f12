package org.hoardlab.report.model;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One variant at one point of the sweep, over its repeats.
 *
 * @param planned how many repeats there were to be
 * @param trials the complete repeats or, if there is none, those that were cut short. The two are
 *     never mixed, because the sums of half a trial would drag the means down.
 */
public record Outcome(
    String variant, Map<String, String> settings, int planned, List<TrialResult> trials) {

  /** Empty if the figure exists in no repeat. */
  public Optional<Estimate> estimate(Metric metric) {
    return Estimate.of(
        trials.stream()
            .map(trial -> trial.figures().get(metric))
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .toArray());
  }

  /** The mean, or zero if the figure does not exist. */
  public double amount(Metric metric) {
    return estimate(metric).map(Estimate::mean).orElse(0.0);
  }

  /** This minus the other, paired over the complete repeats that ran with the same seed. */
  public Optional<Estimate> minus(Outcome other, Metric metric) {
    Map<Long, Double> theirs = other.bySeed(metric);
    return Estimate.of(
        bySeed(metric).entrySet().stream()
            .filter(ours -> theirs.containsKey(ours.getKey()))
            .mapToDouble(ours -> ours.getValue() - requireNonNull(theirs.get(ours.getKey())))
            .toArray());
  }

  /** Whether its figures come from trials that ran to their end. */
  public boolean hasCompleteTrial() {
    return trials.stream().anyMatch(TrialResult::complete);
  }

  public boolean complete() {
    return trials.size() == planned && hasCompleteTrial();
  }

  public boolean valid() {
    return trials.stream().allMatch(TrialResult::valid);
  }

  /** Its point of the sweep, as in "count = 4, cache = 2MB"; empty without a sweep. */
  public String point() {
    return Trial.describe(settings);
  }

  private Map<Long, Double> bySeed(Metric metric) {
    Map<Long, Double> values = new LinkedHashMap<>();
    for (TrialResult trial : trials) {
      Double value = trial.figures().get(metric);
      if (trial.complete() && value != null) {
        values.put(trial.trial().seed(), value);
      }
    }
    return values;
  }
}
