package org.hoardlab.report.chart;

import org.hoardlab.report.model.Estimate;

/** A figure with the interval around it. */
public record Value(double value, double low, double high) {
  public static Value of(double value) {
    return new Value(value, value, value);
  }

  /** A mean with its confidence interval. */
  public static Value of(Estimate estimate) {
    return new Value(estimate.mean(), estimate.low(), estimate.high());
  }

  public Value dividedBy(double unit) {
    return new Value(value / unit, low / unit, high / unit);
  }

  boolean hasInterval() {
    return low < high;
  }
}
