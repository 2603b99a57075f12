package org.hoardlab.report.html;

import org.hoardlab.report.model.Estimate;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.report.model.VariantOutcome;
import org.jspecify.annotations.Nullable;

/** How the pages write figures and counts. */
public final class Wording {
  public static final String ABSENT = "–";

  private Wording() {}

  public static String figure(VariantOutcome outcome, Metric metric) {
    return outcome.estimate(metric).map(metric.unit()::format).orElse(ABSENT);
  }

  public static String figure(@Nullable Double value, Metric metric) {
    return value == null ? ABSENT : metric.unit().format(value);
  }

  /** A difference with its sign. That of two shares is in points. */
  public static String signed(Estimate difference, Metric metric) {
    String text = metric.unit().format(difference).replace('-', '−');
    return (difference.mean() > 0 ? "+" : "") + text.replace("%", " points");
  }

  /** As in "3 seeds". */
  public static String counted(long count, String noun) {
    return MetricUnit.COUNT.format((double) count) + " " + noun + (count == 1 ? "" : "s");
  }
}
