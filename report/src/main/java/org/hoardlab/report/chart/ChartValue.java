package org.hoardlab.report.chart;

import org.hoardlab.report.model.Estimate;

/** A figure with the interval around it. */
public record ChartValue(double value, double low, double high) {
  public static ChartValue of(double value) {
    return new ChartValue(value, value, value);
  }

  /** A mean with its confidence interval. */
  public static ChartValue of(Estimate estimate) {
    return new ChartValue(estimate.mean(), estimate.low(), estimate.high());
  }

  public ChartValue dividedBy(double unit) {
    return new ChartValue(value / unit, low / unit, high / unit);
  }

  boolean hasInterval() {
    return low < high;
  }
}
