package org.hoardlab.report.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** An axis fitted to its data. */
record FittedAxis(Axis axis, double min, double max, NavigableMap<Double, String> ticks) {
  private static final double ROOM_BESIDE_TICKS = 0.04;
  private static final double SLACK = 1e-9;

  static FittedAxis fit(Axis axis, DoubleStream values) {
    DoubleSummaryStatistics data =
        DoubleStream.concat(values, axis.ticks().keySet().stream().mapToDouble(tick -> tick))
            .filter(axis::shows)
            .summaryStatistics();
    double low = Objects.requireNonNullElse(axis.min(), data.getCount() > 0 ? data.getMin() : 1);
    double high = Objects.requireNonNullElse(axis.max(), data.getCount() > 0 ? data.getMax() : 1);
    if (high - low <= Math.abs(low) * SLACK) {
      double middle = axis.max() == null ? low : high;
      double half = middle == 0 ? 1 : Math.abs(middle) / 2;
      low = axis.min() == null && middle != 0 ? middle - half : middle;
      high = middle + half;
    }
    if (!axis.ticks().isEmpty()) {
      double room =
          axis.logarithmic()
              ? Math.pow(high / low, ROOM_BESIDE_TICKS)
              : (high - low) * ROOM_BESIDE_TICKS;
      return axis.logarithmic()
          ? within(axis, low / room, high * room, axis.ticks())
          : within(axis, low - room, high + room, axis.ticks());
    }
    return axis.logarithmic() ? logarithmic(axis, low, high) : linear(axis, low, high);
  }

  /**
   * A value's position, from 0 at the axis's minimum to 1 at its maximum. Values outside are
   * clamped.
   */
  double share(double value) {
    double inside = Math.max(min, Math.min(max, value));
    return axis.logarithmic()
        ? Math.log(inside / min) / Math.log(max / min)
        : (inside - min) / (max - min);
  }

  /** A number to that many significant digits, never rounding its whole part. */
  static String label(double value, int digits) {
    if (value != 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e12)) {
      return new BigDecimal(value, new MathContext(digits))
          .stripTrailingZeros()
          .toString()
          .toLowerCase(Locale.ROOT);
    }
    int decimals =
        Math.max(0, new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().scale());
    return String.format(Locale.ROOT, "%,." + decimals + "f", value + 0.0).replace('-', '−');
  }

  private static FittedAxis linear(Axis axis, double low, double high) {
    double step = roundSteps((high - low) / 6, high - low).get(1);
    long first = (long) Math.floor(low / step + SLACK);
    long last = (long) Math.ceil(high / step - SLACK);
    Map<Double, String> ticks = new HashMap<>();
    for (long i = first; i <= last; i++) {
      ticks.put(i * step, label(i * step, 12));
    }
    return within(axis, first * step, last * step, ticks);
  }

  private static FittedAxis logarithmic(Axis axis, double low, double high) {
    List<Double> steps = roundSteps(low * (1 + SLACK), high * (1 - SLACK));
    boolean decadesOnly = high / low > 900;
    Map<Double, String> ticks = new HashMap<>();
    for (double step : steps) {
      if (!decadesOnly || Math.abs(Math.log10(step) - Math.rint(Math.log10(step))) < SLACK) {
        ticks.put(step, label(step, 12));
      }
    }
    return within(axis, steps.get(0), steps.get(steps.size() - 1), ticks);
  }

  /**
   * The numbers 1, 2, 5, 10, 20… from the last one below {@code low} to the first at {@code high}.
   */
  private static List<Double> roundSteps(double low, double high) {
    List<Double> steps = new ArrayList<>();
    for (int exponent = (int) Math.floor(Math.log10(low)) - 1; ; exponent++) {
      for (int digit : new int[] {1, 2, 5}) {
        double step = BigDecimal.valueOf(digit, -exponent).doubleValue();
        if (step < low) {
          steps.clear();
        }
        steps.add(step);
        if (step >= high) {
          return steps;
        }
      }
    }
  }

  private static FittedAxis within(Axis axis, double low, double high, Map<Double, String> ticks) {
    double min = Objects.requireNonNullElse(axis.min(), low);
    Double told = axis.max();
    double max = told != null && told > min ? told : high;
    NavigableMap<Double, String> shown = new TreeMap<>(ticks);
    shown
        .keySet()
        .removeIf(tick -> tick < min - Math.abs(min) * SLACK || tick > max + Math.abs(max) * SLACK);
    return new FittedAxis(axis, min, max, shown);
  }
}
