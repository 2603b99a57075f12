package org.hoardlab.report.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One variant at one point of the sweep, over its repeats.
 *
 * @param planned how many repeats there were to be
 * @param trials the complete repeats or, if there is none, those that were cut short. The two are
 *     never mixed, because the sums of half a trial would drag the means down.
 */
public record VariantOutcome(
    String variant, Map<String, String> settings, int planned, List<TrialResult> trials) {

  /**
   * Keeps only the seeds that all outcomes with complete trials share. If they share none, nothing
   * is dropped.
   */
  public static List<VariantOutcome> overSharedSeeds(List<VariantOutcome> outcomes) {
    List<Long> seeds =
        sharedSeeds(outcomes.stream().filter(VariantOutcome::hasCompleteTrial).toList());
    return outcomes.stream()
        .map(
            outcome ->
                seeds.isEmpty() || !outcome.hasCompleteTrial() ? outcome : outcome.over(seeds))
        .toList();
  }

  /** The seeds for which every outcome has a complete trial. */
  static List<Long> sharedSeeds(List<VariantOutcome> outcomes) {
    List<Map<Long, TrialResult>> all = outcomes.stream().map(VariantOutcome::bySeed).toList();
    return all.stream()
        .limit(1)
        .flatMap(first -> first.keySet().stream())
        .filter(seed -> all.stream().allMatch(each -> each.containsKey(seed)))
        .toList();
  }

  /**
   * Whether the figure is worth showing: it is not zero everywhere. The lower bound on the hoard
   * time equals the mean unless a hoard is incomplete, so it is shown only then.
   */
  public static boolean isInformative(Metric metric, List<VariantOutcome> outcomes) {
    Metric sign = metric.equals(Metric.HOARD_TIME_AT_LEAST) ? Metric.HOARDS_INCOMPLETE : metric;
    return outcomes.stream().anyMatch(outcome -> outcome.hasNonZero(sign));
  }

  /** Whether programs ran and no page was viewed, so that the figures of page views say nothing. */
  public static boolean onlyPrograms(List<VariantOutcome> outcomes) {
    return anyHas(Metric.PROGRAMS, outcomes) && !isInformative(Metric.REQUESTS, outcomes);
  }

  /** Whether the figure exists in any of them. */
  public static boolean anyHas(Metric metric, List<VariantOutcome> outcomes) {
    return outcomes.stream().anyMatch(outcome -> outcome.estimate(metric).isPresent());
  }

  public boolean hasNonZero(Metric metric) {
    return trials.stream().anyMatch(trial -> trial.figures().getOrDefault(metric, 0.0) != 0);
  }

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

  /** The sum of these counts over the repeats. */
  double total(Metric... counts) {
    return trials.stream().mapToDouble(trial -> sum(trial, counts)).sum();
  }

  /** A count of views, as a share of all views in all repeats. */
  double shareOfViews(Metric count) {
    return total(count) / Math.max(1, total(Metric.REQUESTS));
  }

  /**
   * Whether the sum of these counts is lower than the other's with every seed, or by more than
   * chance. Both outcomes must have the same seeds in the same order.
   */
  boolean hasClearlyFewerThan(VariantOutcome other, Metric... counts) {
    double[] shortfalls =
        IntStream.range(0, trials.size())
            .mapToDouble(i -> sum(other.trials.get(i), counts) - sum(trials.get(i), counts))
            .toArray();
    return Estimate.of(shortfalls)
        .filter(mean -> mean.low() > 0 || Arrays.stream(shortfalls).allMatch(it -> it > 0))
        .isPresent();
  }

  /** The figure in each repeat; NaN where it does not exist. */
  double[] values(Metric metric) {
    return trials.stream()
        .mapToDouble(trial -> trial.figures().getOrDefault(metric, Double.NaN))
        .toArray();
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
    return TrialId.describe(settings);
  }

  /** As in "pull, count = 4". */
  public String name() {
    return settings.isEmpty() ? variant : variant + ", " + point();
  }

  /** Its name for a sentence, as in "`pull` at count = 4". */
  public String quotedName() {
    return Names.quoted(variant) + (settings.isEmpty() ? "" : " at " + point());
  }

  /** Its quoted name, without the sweep point if the other is at the same point. */
  String nameBeside(VariantOutcome other) {
    return settings.equals(other.settings) ? Names.quoted(variant) : quotedName();
  }

  /** This outcome with only the complete trials of these seeds, in the seeds' order. */
  VariantOutcome over(List<Long> seeds) {
    Map<Long, TrialResult> bySeed = bySeed();
    return new VariantOutcome(
        variant,
        settings,
        planned,
        seeds.stream().map(seed -> requireNonNull(bySeed.get(seed))).toList());
  }

  private static double sum(TrialResult trial, Metric... counts) {
    return Arrays.stream(counts).mapToDouble(it -> trial.figures().getOrDefault(it, 0.0)).sum();
  }

  private Map<Long, TrialResult> bySeed() {
    Map<Long, TrialResult> bySeed = new LinkedHashMap<>();
    trials.stream()
        .filter(TrialResult::complete)
        .forEach(result -> bySeed.put(result.trial().seed(), result));
    return bySeed;
  }
}
