package org.hoardlab.report.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One sentence of a verdict.
 *
 * @param claim as in "`pull` is 41.0% lower than `none`"
 * @param evidence the means and the paired difference that the claim rests on; may be empty
 */
public record Statement(String claim, String evidence) {

  static Statement of(String claim) {
    return new Statement(claim, "");
  }

  /** How the first of a pair compares with the second, over the seeds that these two share. */
  static Statement of(Comparison pair) {
    String subject = pair.first().nameBeside(pair.second());
    String reference = pair.second().nameBeside(pair.first());
    Optional<String> objection = pair.objectionToVerdict();
    if (objection.isPresent()) {
      return of("no verdict on " + subject + " against " + reference + ", as " + objection.get());
    }
    MetricUnit unit = pair.metric().unit();
    String seeds = " over " + pair.pairs() + " paired seeds";
    if (pair.gap() == 0) {
      return new Statement(
          pair.both() + " are equal", unit.format(pair.firstMean()) + " each" + seeds);
    }
    if (pair.isBeyondChance() && !pair.significant()) {
      return new Statement(
          pair.both() + " differ by under 0.1%",
          "about " + unit.format(pair.firstMean()) + " each" + seeds);
    }
    Estimate difference = pair.difference().orElseThrow();
    String first = atLeast(pair, pair.first());
    String second = atLeast(pair, pair.second());
    // At most one of the two means is a lower bound, or there would have been an objection.
    String bound = first + second;
    return new Statement(
        pair.significant()
            ? subject + " is " + relation(pair, bound) + " " + reference
            : pair.both() + " do not differ clearly",
        (first + unit.format(pair.firstMean()) + " against ")
            + (second + unit.format(pair.secondMean()) + ", a difference of " + bound)
            + unit.format(
                new Estimate(Math.abs(difference.mean()), difference.n(), difference.margin()))
            + seeds);
  }

  /** Several statements as one. */
  static Statement joined(List<Statement> parts) {
    return new Statement(
        parts.stream().map(Statement::claim).collect(Collectors.joining("; ")),
        parts.stream()
            .map(Statement::evidence)
            .filter(evidence -> !evidence.isEmpty())
            .collect(Collectors.joining("; ")));
  }

  Statement after(String opening) {
    return new Statement(opening + claim, evidence);
  }

  /** As in "41.0% lower than". A percentage is of the second's mean. */
  private static String relation(Comparison pair, String bound) {
    double ratio = pair.firstMean() / pair.secondMean();
    String direction = ratio < 1 ? "lower than" : "higher than";
    if (Double.isInfinite(ratio)) {
      return direction;
    } else if (ratio >= 2) {
      return bound + String.format(Locale.ROOT, "%,.1f times as high as", ratio);
    }
    String change =
        ratio > 0 && ratio < 0.001
            ? "over 99.9%"
            : bound + MetricUnit.SHARE.format(Math.abs(ratio - 1));
    return change + " " + direction;
  }

  private static String atLeast(Comparison pair, VariantOutcome outcome) {
    return pair.metric().equals(Metric.HOARD_TIME_AT_LEAST)
            && outcome.hasNonZero(Metric.HOARDS_INCOMPLETE)
        ? "at least "
        : "";
  }
}
