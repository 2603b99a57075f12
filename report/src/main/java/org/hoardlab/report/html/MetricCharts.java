package org.hoardlab.report.html;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import org.hoardlab.report.chart.Axis;
import org.hoardlab.report.chart.ChartValue;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.report.model.VariantOutcome;

/** What the charts at one point and those along the sweep have in common. */
final class MetricCharts {
  private MetricCharts() {}

  /** As in "Mean latency (ms)". */
  static String withUnit(String label, MetricUnit.DisplayUnit unit) {
    return unit.symbol().isEmpty() ? label : label + " (" + unit.symbol() + ")";
  }

  /** The unit that suits a figure of all these outcomes. */
  static MetricUnit.DisplayUnit unit(Metric metric, List<VariantOutcome> outcomes) {
    return metric
        .unit()
        .displayUnitFor(
            outcomes.stream()
                .mapToDouble(outcome -> Math.abs(outcome.amount(metric)))
                .max()
                .orElse(0));
  }

  /** A linear axis that starts at zero, unless a mean is negative. */
  static Axis axis(Metric metric, List<VariantOutcome> outcomes) {
    Axis axis = Axis.linear(withUnit(metric.label(), unit(metric, outcomes)));
    return outcomes.stream().anyMatch(outcome -> outcome.amount(metric) < 0) ? axis : axis.from(0);
  }

  /** A sentence that explains the bars or points, and the error bars if there are any. */
  static String intervals(List<VariantOutcome> outcomes) {
    IntSummaryStatistics seeds =
        outcomes.stream().mapToInt(outcome -> outcome.trials().size()).summaryStatistics();
    return seeds.getMax() < 2
        ? "One seed, so no confidence intervals."
        : "Means over "
            + (seeds.getMin() < seeds.getMax() ? "up to " : "")
            + seeds.getMax()
            + " seeds, with 95% confidence intervals.";
  }

  /** What a reader must know so that a chart of this figure does not mislead. */
  static String caption(Metric metric, List<VariantOutcome> outcomes) {
    List<String> sentences = new ArrayList<>();
    if (!metric.equals(Metric.HOARD_TIME_P95)) {
      sentences.add(intervals(outcomes));
    }
    if (!outcomes.stream().allMatch(VariantOutcome::complete)) {
      sentences.add("Only the repeats that all have are drawn.");
    }
    if (!outcomes.stream().allMatch(VariantOutcome::valid)) {
      sentences.add("Some of these trials are not valid.");
    }
    if (metric.equals(Metric.HOARD_TIME_AT_LEAST)) {
      sentences.add("A visit that ended before the hoard was whole counts with its length.");
    }
    Predicate<Metric> occurs = count -> VariantOutcome.isInformative(count, outcomes);
    if (metric.equals(Metric.LATENCY_MEAN) && occurs.test(Metric.FAILED)) {
      sentences.add("Failed views are left out; the table counts them.");
    }
    if ((metric.equals(Metric.HOARD_TIME_MEAN) || metric.equals(Metric.HOARD_TIME_P95))
        && occurs.test(Metric.HOARDS_INCOMPLETE)) {
      sentences.add(
          "Visits that ended before the hoard was whole are left out; the table counts them.");
    }
    return String.join(" ", sentences);
  }

  static ChartValue value(VariantOutcome outcome, Metric metric, MetricUnit.DisplayUnit unit) {
    return outcome
        .estimate(metric)
        .map(ChartValue::of)
        .orElse(ChartValue.of(Double.NaN))
        .dividedBy(unit.size());
  }
}
