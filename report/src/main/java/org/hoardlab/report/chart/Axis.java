package org.hoardlab.report.chart;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An axis that fits itself to the data, unless told its ends.
 *
 * @param label with the unit, as in "Latency (ms)"
 * @param ticks where the marks go and what they say; empty for round numbers
 */
public record Axis(
    String label,
    boolean logarithmic,
    @Nullable Double min,
    @Nullable Double max,
    Map<Double, String> ticks) {

  public static Axis linear(String label) {
    return new Axis(label, false, null, null, Map.of());
  }

  /** A logarithmic axis, which cannot show values at or below zero. */
  public static Axis log(String label) {
    return new Axis(label, true, null, null, Map.of());
  }

  public Axis from(double least) {
    return new Axis(label, logarithmic, least, max, ticks);
  }

  public Axis to(double greatest) {
    return new Axis(label, logarithmic, min, greatest, ticks);
  }

  public Axis withTicks(Map<Double, String> marks) {
    return new Axis(label, logarithmic, min, max, Map.copyOf(marks));
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }
}
