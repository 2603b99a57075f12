package org.hoardlab.evaluate;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.hoardlab.hoarding.HitRatios;
import org.hoardlab.hoarding.evaluation.Evaluation.Result;
import org.hoardlab.report.chart.Axis;
import org.hoardlab.report.chart.BarChart;
import org.hoardlab.report.chart.Chart;
import org.hoardlab.report.chart.ChartValue;
import org.hoardlab.report.chart.LineChart;

/** The three hit ratios: curves over the cache size, or bars if there is only one. */
public final class ScorePlot {
  private ScorePlot() {}

  public static Chart of(Scores scores) {
    List<Result> results = scores.results();
    return () ->
        Chart.grid(
                3,
                List.of(
                    panel("Hit ratio", results, HitRatios::hit),
                    panel("Content hit ratio", results, HitRatios::content),
                    panel("Path hit ratio", results, HitRatios::path)))
            .draw();
  }

  private static Chart panel(
      String title, List<Result> results, ToDoubleFunction<HitRatios> ratio) {
    Map<Double, String> sizes = new TreeMap<>();
    results.forEach(
        result -> sizes.put((double) result.cache().count(), result.cache().toString()));
    Axis ratios = Axis.linear(title).from(0).to(1);
    if (sizes.size() == 1) {
      BarChart bars =
          BarChart.grouped(title + " with a cache of " + results.get(0).cache(), ratios)
              .styleByCategory();
      results.forEach(
          result ->
              bars.add(result.selector(), ChartValue.of(ratio.applyAsDouble(result.ratios()))));
      return bars;
    }
    Axis caches = sizes.containsKey(0.0) ? Axis.linear("Cache size") : Axis.log("Cache size");
    LineChart curves = new LineChart(title, caches.withTicks(sizes), ratios);
    results.forEach(
        result ->
            curves.add(
                result.selector(),
                (double) result.cache().count(),
                ratio.applyAsDouble(result.ratios())));
    return curves;
  }
}
