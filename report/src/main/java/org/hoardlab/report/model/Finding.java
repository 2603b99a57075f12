package org.hoardlab.report.model;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which variant has the least of something, at one point of the sweep.
 *
 * @param lead the runner-up's figure minus the best's, paired by seed; null if they share no seed
 * @param lowest the best variant, and any that equal it
 */
public record Finding(
    Metric metric, Outcome best, Outcome runnerUp, @Nullable Estimate lead, List<String> lowest) {
  /** What a user pays in: waiting, battery and the cellular bill. */
  public static final List<Metric> COSTS =
      List.of(Metric.LATENCY_MEAN, Metric.ENERGY, Metric.CELLULAR_BYTES, Metric.HOARD_TIME_MEAN);

  /** Empty unless two of the outcomes have the figure from complete trials. */
  public static Optional<Finding> of(Metric metric, List<Outcome> outcomes) {
    List<Outcome> ranked =
        outcomes.stream()
            .filter(outcome -> outcome.hasCompleteTrial() && outcome.estimate(metric).isPresent())
            .sorted(Comparator.comparingDouble(outcome -> outcome.amount(metric)))
            .toList();
    if (ranked.size() < 2) {
      return Optional.empty();
    }
    Outcome best = ranked.get(0);
    Outcome second = ranked.get(1);
    // Sums of the same numbers in another order can differ in their last digits.
    double limit = best.amount(metric) * (1 + 1e-12);
    List<String> lowest =
        ranked.stream()
            .filter(outcome -> outcome.amount(metric) <= limit)
            .map(Outcome::variant)
            .toList();
    return Optional.of(
        new Finding(metric, best, second, second.minus(best, metric).orElse(null), lowest));
  }

  public boolean tied() {
    return lowest.size() > 1;
  }

  /** Whether the repeats show, with 95% confidence, that the best is ahead. */
  public boolean sure() {
    return !tied() && lead != null && lead.differsFromZero() && lead.mean() > 0;
  }

  /** Whether there were repeats, and they do not settle it. */
  public boolean withinNoise() {
    return lead != null && lead.n() > 1 && !sure();
  }

  /** As in "pull is 41.0% below none". */
  public String claim() {
    int last = lowest.size() - 1;
    return tied()
        ? String.join(", ", lowest.subList(0, last)) + " and " + lowest.get(last) + " are equal"
        : best.variant() + " is " + saving();
  }

  /**
   * As in "and 46.2% below none", where the first variant, the usual baseline, comes further down.
   */
  public Optional<String> againstFirst(List<Outcome> outcomes) {
    Outcome first = outcomes.get(0);
    return first.equals(best) || first.equals(runnerUp)
        ? Optional.empty()
        : of(metric, List.of(best, first))
            .filter(other -> !other.tied())
            .map(
                other ->
                    "and " + other.saving() + (other.withinNoise() ? " (not significant)" : ""));
  }

  private String saving() {
    double saved = 1 - best.amount(metric) / runnerUp.amount(metric);
    return (saved < 0.001 ? "under 0.1%" : Quantity.SHARE.format(saved))
        + " below "
        + runnerUp.variant();
  }

  /** How far the claim can be trusted. */
  public String certainty() {
    if (lead == null) {
      return "different seeds, so not tested";
    }
    if (lead.n() == 1) {
      return "one seed, so no confidence interval";
    }
    return (sure() ? "significant" : "not significant")
        + ": by "
        + metric.quantity().format(lead)
        + " over "
        + lead.n()
        + " paired seeds";
  }

  /** Present if the best may only look so because it left more work undone. */
  public Optional<String> caveat() {
    boolean hoards = metric == Metric.HOARD_TIME_MEAN;
    Metric undone = hoards ? Metric.HOARDS_INCOMPLETE : Metric.FAILED;
    if (tied() || best.amount(undone) <= runnerUp.amount(undone)) {
      return Optional.empty();
    }
    return Optional.of(
        "but "
            + (hoards
                ? "more of its hoards stayed incomplete: "
                : "more of its page views failed: ")
            + Quantity.COUNT.format(best.amount(undone))
            + " against "
            + Quantity.COUNT.format(runnerUp.amount(undone)));
  }
}
