package org.hoardlab.report.model;

import java.util.List;
import java.util.Optional;

/** The reasons to give no verdict. Each completes the sentence "no verdict, as ...". */
final class Objections {
  private Objections() {}

  /** Present if one of the outcomes has a trial whose figure cannot be trusted. */
  static Optional<String> toTrials(Metric metric, List<VariantOutcome> outcomes) {
    for (VariantOutcome outcome : outcomes) {
      if (!outcome.valid()) {
        return Optional.of("a trial of " + outcome.quotedName() + " is not valid");
      } else if (isHoardTime(metric)
          && outcome.trials().stream().anyMatch(Objections::hasOldHoardTime)) {
        return Optional.of(
            "the hoard time of " + outcome.quotedName() + " may count stays with nothing to fetch");
      }
    }
    return Optional.empty();
  }

  /** Present if the lower figure may be due to less work: fewer views or hoards, or failed ones. */
  static Optional<String> toLead(Metric metric, VariantOutcome lower, VariantOutcome higher) {
    if (isHoardTime(metric)) {
      return incompleteHoards(lower, higher).or(() -> fewerToServe(lower, higher));
    } else if (metric.equals(Metric.LATENCY_MEAN)) {
      return moreFailedViews(lower, higher);
    } else if (metric.equals(Metric.LATENCY_P95) && lower.total(Metric.FAILED) > 0) {
      // Failed views can reverse the order of two percentiles, even if both outcomes have the same
      // share of them.
      return Optional.of(failedViews(lower, higher));
    } else if (metric.equals(Metric.CELLULAR_BYTES)) {
      return lessBrowsing(lower, higher);
    } else if (List.of(Metric.ENERGY, Metric.WLAN_BYTES, Metric.AIRTIME).contains(metric)) {
      // With page views, the figure includes the misses that a missing hoard causes. Without page
      // views, a variant could win merely by delivering less.
      return lower.total(Metric.REQUESTS) + higher.total(Metric.REQUESTS) > 0
          ? lessBrowsing(lower, higher)
          : incompleteHoards(lower, higher).or(() -> fewerHoards(lower, higher));
    }
    return Optional.empty();
  }

  static Optional<String> incompleteHoards(VariantOutcome outcome, VariantOutcome other) {
    double incomplete = outcome.total(Metric.HOARDS_INCOMPLETE);
    return incomplete == 0
        ? Optional.empty()
        : Optional.of(
            outcome.nameBeside(other)
                + " left "
                + outOf(incomplete, incomplete + outcome.total(Metric.HOARDS_COMPLETE))
                + " hoards incomplete");
  }

  private static Optional<String> lessBrowsing(VariantOutcome lower, VariantOutcome higher) {
    return moreFailedViews(lower, higher)
        .or(() -> fewer("page views", lower, higher, Metric.REQUESTS));
  }

  /** A station that reaches fewer devices serves each of them sooner. */
  private static Optional<String> fewerToServe(VariantOutcome lower, VariantOutcome higher) {
    return fewer("hoards", lower, higher, Metric.HOARDS_COMPLETE, Metric.HOARDS_INCOMPLETE);
  }

  private static Optional<String> fewer(
      String things, VariantOutcome lower, VariantOutcome higher, Metric... counts) {
    return lower.hasClearlyFewerThan(higher, counts)
        ? Optional.of(
            "%s had %s %s, against %s with %s"
                .formatted(
                    lower.nameBeside(higher),
                    MetricUnit.COUNT.format(lower.total(counts)),
                    things,
                    MetricUnit.COUNT.format(higher.total(counts)),
                    higher.nameBeside(lower)))
        : Optional.empty();
  }

  private static Optional<String> fewerHoards(VariantOutcome lower, VariantOutcome higher) {
    return lower.total(Metric.HOARDS_COMPLETE) < higher.total(Metric.HOARDS_COMPLETE)
        ? Optional.of(
            lower.nameBeside(higher)
                + " delivered fewer hoards than "
                + higher.nameBeside(lower)
                + " and had no page views")
        : Optional.empty();
  }

  /**
   * Objects if the lower outcome has the greater share of failed views. Suppose that a failed view
   * costs both outcomes the same, and no less than a view that loads. Then the order holds for
   * every such cost only if the lower outcome's share is no greater.
   */
  private static Optional<String> moreFailedViews(VariantOutcome lower, VariantOutcome higher) {
    return lower.shareOfViews(Metric.FAILED) > higher.shareOfViews(Metric.FAILED)
        ? Optional.of(
            failedViews(lower, higher)
                + ", against "
                + failures(higher)
                + " with "
                + higher.nameBeside(lower))
        : Optional.empty();
  }

  private static boolean isHoardTime(Metric metric) {
    return metric.equals(Metric.HOARD_TIME_MEAN) || metric.equals(Metric.HOARD_TIME_AT_LEAST);
  }

  private static String failedViews(VariantOutcome outcome, VariantOutcome other) {
    return failures(outcome) + " page views failed with " + outcome.nameBeside(other);
  }

  private static String failures(VariantOutcome outcome) {
    return outOf(outcome.total(Metric.FAILED), outcome.total(Metric.REQUESTS));
  }

  private static String outOf(double part, double whole) {
    return MetricUnit.COUNT.format(part) + " of " + MetricUnit.COUNT.format(whole);
  }

  /** Whether the hoard time is from release 0.1.0 and could not be recomputed from visits.csv. */
  private static boolean hasOldHoardTime(TrialResult trial) {
    return trial.figures().containsKey(Metric.HOARD_TIME_MEAN)
        && !trial.figures().containsKey(Metric.NOTHING_TO_FETCH);
  }
}
