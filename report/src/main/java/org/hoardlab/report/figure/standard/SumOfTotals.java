package org.hoardlab.report.figure.standard;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;

/**
 * Adds up the totals that agents or nodes record when a trial ends. If none did, as in a trial that
 * was cut short, the sums do not exist.
 */
final class SumOfTotals<T> implements ResultFigure.Meter {
  private final Predicate<Measurement> isTotals;
  private final Function<Measurement, T> totalsOf;
  private final Map<Metric, ToLongFunction<T>> fields;
  private final double divisor;
  private final Map<Metric, Long> sums = new HashMap<>();

  /**
   * Sums one kind of totals.
   *
   * @param divisor turns a sum into its metric's unit
   */
  SumOfTotals(
      Predicate<Measurement> isTotals,
      Function<Measurement, T> totalsOf,
      Map<Metric, ToLongFunction<T>> fields,
      double divisor) {
    this.isTotals = isTotals;
    this.totalsOf = totalsOf;
    this.fields = fields;
    this.divisor = divisor;
  }

  @Override
  public void add(Measurement measurement) {
    if (isTotals.test(measurement)) {
      T totals = totalsOf.apply(measurement);
      fields.forEach((metric, field) -> sums.merge(metric, field.applyAsLong(totals), Long::sum));
    }
  }

  @Override
  public Map<Metric, Double> values() {
    Map<Metric, Double> values = new HashMap<>();
    sums.forEach((metric, sum) -> values.put(metric, sum.doubleValue() / divisor));
    return values;
  }
}
