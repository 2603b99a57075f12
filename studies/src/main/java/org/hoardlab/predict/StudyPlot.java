package org.hoardlab.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hoardlab.prefetching.acme.AcmeScore;
import org.hoardlab.prefetching.evaluation.Measure;
import org.hoardlab.prefetching.evaluation.Score;
import org.hoardlab.report.chart.Axis;
import org.hoardlab.report.chart.BarChart;
import org.hoardlab.report.chart.Chart;
import org.hoardlab.report.chart.ChartValue;
import org.hoardlab.report.chart.LineChart;

/** What the predictors gain and what they cost, and the curves that their papers draw. */
public final class StudyPlot {
  private StudyPlot() {}

  public static Chart of(StudyResults results) {
    return () -> Chart.grid(2, panels(results)).draw();
  }

  private static List<Chart> panels(StudyResults results) {
    List<Score> scores = results.scores();
    List<Chart> panels = new ArrayList<>();
    if (!scores.isEmpty()) {
      panels.add(bars(scores, Measure.HIT_RATIO, "Hit ratio", "Hits per request"));
      panels.add(bars(scores, Measure.PRECISION, "Precision", "Hits per page prefetched"));
      panels.add(
          bars(scores, Measure.LATENCY_REDUCTION, "Latency reduction", "Share of waiting saved"));
      panels.add(
          bars(scores, Measure.TRAFFIC_RATIO, "Traffic", "Bytes transferred per byte requested"));
    }
    if (scores.stream().anyMatch(score -> !score.byShare().isEmpty())) {
      panels.add(byShare(scores, Measure.USEFULNESS, "Usefulness"));
      panels.add(byShare(scores, Measure.PRECISION, "Precision"));
    }
    results.acme().ifPresent(acme -> panels.add(effectiveness(acme)));
    return panels;
  }

  private static Chart bars(List<Score> scores, Measure measure, String title, String axis) {
    BarChart chart = BarChart.grouped(title, Axis.linear(axis)).styleByCategory();
    boolean mixed = scores.stream().map(Score::lifetime).distinct().count() > 1;
    for (Score score : scores) {
      String kept =
          mixed ? " (kept a " + score.lifetime().name().toLowerCase(Locale.ROOT) + ")" : "";
      chart.add(
          score.predictor() + kept,
          ChartValue.of(score.measures().getOrDefault(measure, Double.NaN)));
    }
    return chart;
  }

  private static Chart byShare(List<Score> scores, Measure measure, String name) {
    LineChart chart =
        new LineChart(
                name + " by share of links",
                Axis.linear("Links prefetched (%)").from(0),
                Axis.linear(name).from(0))
            .order(scores.stream().map(Score::predictor).toList());
    for (Score score : scores) {
      score
          .byShare()
          .forEach(
              (share, at) ->
                  chart.add(score.predictor(), 100 * share, at.getOrDefault(measure, Double.NaN)));
    }
    return chart;
  }

  private static Chart effectiveness(AcmeScore acme) {
    LineChart chart =
        new LineChart(
            "ACME",
            Axis.linear("Relative group size s(α)").from(0),
            Axis.linear("Effectiveness E(α)").from(0));
    acme.curve()
        .forEach(
            outcome -> chart.add("acme", outcome.relativeGroupSize(), outcome.effectiveness()));
    return chart;
  }
}
