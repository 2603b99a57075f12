package org.hoardlab.report.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares two outcomes in one figure, over the seeds for which both have a complete trial with
 * that figure.
 */
public final class Comparison {
  /** Sums of the same numbers in another order can differ in their last digits. */
  private static final double ROUNDING = 1e-12;

  /** No model is so exact that a smaller relative difference would be a reason to choose. */
  private static final double NEGLIGIBLE = 0.001;

  private final Metric metric;
  private final VariantOutcome first;
  private final VariantOutcome second;
  private final double[] firsts;
  private final double[] seconds;

  public Comparison(Metric metric, VariantOutcome first, VariantOutcome second) {
    this.metric = metric;
    // Seeds without the figure stay in the outcomes, so that their failed views can prevent a
    // verdict.
    List<Long> seeds = VariantOutcome.sharedSeeds(List.of(first, second));
    this.first = first.over(seeds);
    this.second = second.over(seeds);
    double[] ours = this.first.values(metric);
    double[] theirs = this.second.values(metric);
    int[] both =
        IntStream.range(0, ours.length).filter(i -> !Double.isNaN(ours[i] - theirs[i])).toArray();
    firsts = Arrays.stream(both).mapToDouble(i -> ours[i]).toArray();
    seconds = Arrays.stream(both).mapToDouble(i -> theirs[i]).toArray();
  }

  Metric metric() {
    return metric;
  }

  public VariantOutcome first() {
    return first;
  }

  public VariantOutcome second() {
    return second;
  }

  public int pairs() {
    return firsts.length;
  }

  public double firstMean() {
    return Arrays.stream(firsts).average().orElse(Double.NaN);
  }

  public double secondMean() {
    return Arrays.stream(seconds).average().orElse(Double.NaN);
  }

  /** The second outcome minus the first, paired by seed; empty without a pair. */
  public Optional<Estimate> difference() {
    return Estimate.of(
        IntStream.range(0, pairs()).mapToDouble(i -> seconds[i] - firsts[i]).toArray());
  }

  /** Whether the confidence interval of the difference excludes zero, and it is not negligible. */
  public boolean significant() {
    return Math.abs(gap()) >= NEGLIGIBLE && isBeyondChance();
  }

  boolean isBeyondChance() {
    return difference().filter(Estimate::differsFromZero).isPresent();
  }

  /** The reason, if any, why the difference supports no verdict. */
  public Optional<String> objection() {
    Optional<String> spoiled = Objections.toTrials(metric, List.of(first, second));
    if (spoiled.isPresent()) {
      return spoiled;
    } else if (pairs() == 0) {
      return Optional.of(both() + " have this figure for no common seed");
    }
    return Stream.of(
            gap() >= 0 ? Objections.toLead(metric, first, second) : Optional.<String>empty(),
            gap() <= 0 ? Objections.toLead(metric, second, first) : Optional.<String>empty(),
            metric.equals(Metric.HOARD_TIME_MEAN) ? objectionFromBound() : Optional.<String>empty())
        .flatMap(Optional::stream)
        .findFirst();
  }

  /**
   * An {@link #objection}, or else the objection that a single seed gives no confidence interval.
   */
  Optional<String> objectionToVerdict() {
    return objection()
        .or(
            () ->
                pairs() == 1
                    ? Optional.of(both() + " have this figure for only one common seed")
                    : Optional.empty());
  }

  /** Whether the first did less work than the second, so that a lead of its own would not count. */
  boolean firstDidLess() {
    return Objections.toLead(metric, first, second).isPresent();
  }

  /** As in "`pull` and `push`". */
  String both() {
    return first.nameBeside(second) + " and " + second.nameBeside(first);
  }

  /**
   * How far the first mean is below the second, as a share of the greater; negative if it is above.
   */
  double gap() {
    double gap =
        (secondMean() - firstMean()) / Math.max(Math.abs(firstMean()), Math.abs(secondMean()));
    return Math.abs(gap) > ROUNDING ? gap : 0;
  }

  /**
   * Mean hoard times leave out incomplete hoards. So their order counts only if the lower bounds,
   * which include those hoards, have the same order, and differ significantly whenever the means
   * do.
   */
  private Optional<String> objectionFromBound() {
    Comparison bound = new Comparison(Metric.HOARD_TIME_AT_LEAST, first, second);
    return bound.gap() * gap() > 0 && (bound.significant() || !significant())
        ? Optional.empty()
        : Objections.incompleteHoards(gap() > 0 ? second : first, gap() > 0 ? first : second);
  }
}
