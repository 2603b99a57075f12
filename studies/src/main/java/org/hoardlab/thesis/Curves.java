package org.hoardlab.thesis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.hoardlab.thesis.DataPoint.Kind;

/** One seed's data points, as curves over the cache size in MB. */
record Curves(List<DataPoint> dataPoints) {
  NavigableMap<Double, Double> of(String experiment, String series, Kind kind) {
    NavigableMap<Double, Double> curve = new TreeMap<>();
    for (DataPoint m : dataPoints) {
      if (m.experiment().equals(experiment) && m.series().equals(series) && m.kind() == kind) {
        curve.put(m.cacheMb(), m.value());
      }
    }
    return curve;
  }

  /** The content hit ratio in percent. */
  NavigableMap<Double, Double> content(String experiment, String series) {
    NavigableMap<Double, Double> curve = of(experiment, series, Kind.CONTENT_HIT_RATIO);
    curve.replaceAll((cache, ratio) -> 100 * ratio);
    return curve;
  }

  /** The ratio of two curves, at each cache size of the first where the second is above 0. */
  static DoubleStream ratios(Map<Double, Double> a, Map<Double, Double> b) {
    return pairs(a, b, (x, y) -> x / y).filter(Double::isFinite);
  }

  /** By how many percent one curve lies above another. */
  static DoubleStream leads(Map<Double, Double> a, Map<Double, Double> b) {
    return ratios(a, b).map(ratio -> 100 * (ratio - 1));
  }

  private static DoubleStream pairs(
      Map<Double, Double> a, Map<Double, Double> b, DoubleBinaryOperator compare) {
    return a.entrySet().stream()
        .mapToDouble(
            point ->
                compare.applyAsDouble(point.getValue(), requireNonNull(b.get(point.getKey()))));
  }
}
