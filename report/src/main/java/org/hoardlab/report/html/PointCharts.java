package org.hoardlab.report.html;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.hoardlab.report.chart.Axis;
import org.hoardlab.report.chart.BarChart;
import org.hoardlab.report.chart.Chart;
import org.hoardlab.report.chart.LineChart;
import org.hoardlab.report.chart.SeriesStyle;
import org.hoardlab.report.model.Distribution;
import org.hoardlab.report.model.LatencyPart;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.report.model.TrialResult;
import org.hoardlab.report.model.VariantOutcome;
import org.hoardlab.report.model.ViewsOverTime;
import org.jspecify.annotations.Nullable;

/** The charts that compare the variants at one point of the sweep. */
public final class PointCharts {
  public static final int MAX_VARIANTS = 16;
  private static final int TIME_STEPS = 20;

  private final List<VariantOutcome> outcomes;
  private final Palette palette;
  private final List<CaptionedChart> drawn = new ArrayList<>();

  private PointCharts(List<VariantOutcome> outcomes, Palette palette) {
    this.outcomes = outcomes;
    this.palette = palette;
  }

  /** Charts the first of these outcomes, which all have trials. */
  public static List<CaptionedChart> of(List<VariantOutcome> begun, Palette palette) {
    PointCharts charts =
        new PointCharts(
            VariantOutcome.overSharedSeeds(begun.subList(0, Math.min(MAX_VARIANTS, begun.size()))),
            palette);
    if (begun.size() > 1) {
      charts.bars(Metric.LATENCY_MEAN);
      charts.bars(Metric.PROGRAM_TIME);
      charts.bars(Metric.ENERGY);
    }
    charts.latencyParts();
    charts.energy();
    charts.sources();
    charts.data();
    charts.shareOverTime(Metric.HIT_RATIO, "Views served from the hoard (%)", ViewsOverTime::hits);
    charts.shareOverTime(
        Metric.LOCAL_RATIO, "Views that needed no radio (%)", ViewsOverTime::local);
    charts.distribution(
        "Latency",
        "Latency (ms)",
        "Page views",
        TrialResult::latencies,
        "A curve starts at the share of views that loaded at once. All repeats are pooled, without failed views.");
    charts.distribution(
        "Hoard time",
        "Hoard time (s)",
        "Complete hoards",
        TrialResult::hoardTimes,
        ("From entering range to holding the whole hoard. All repeats are pooled. "
                + MetricCharts.caption(Metric.HOARD_TIME_P95, charts.outcomes))
            .strip());
    return charts.drawn;
  }

  private void bars(Metric metric) {
    MetricUnit.DisplayUnit unit = MetricCharts.unit(metric, outcomes);
    BarChart chart = BarChart.grouped(metric.label(), MetricCharts.axis(metric, outcomes));
    outcomes.forEach(
        outcome ->
            chart
                .style(name(outcome), style(outcome))
                .add(name(outcome), MetricCharts.value(outcome, metric, unit)));
    addIfAny(metric, chart.styleByCategory(), MetricCharts.caption(metric, outcomes));
  }

  private void distribution(
      String title,
      String axis,
      String what,
      Function<TrialResult, Distribution> sample,
      String caption) {
    LineChart chart = LineChart.cdf(title + " distribution", Axis.log(axis), what);
    long count = 0;
    for (VariantOutcome outcome : outcomes) {
      Distribution pooled = Distribution.pool(outcome.trials().stream().map(sample).toList());
      chart.style(name(outcome), style(outcome)).addDistribution(name(outcome), pooled.quantiles());
      count += pooled.count();
    }
    if (count > 0) {
      drawn.add(new CaptionedChart(chart, caption));
    }
  }

  private void shareOverTime(
      Metric metric, String axis, Function<ViewsOverTime, @Nullable List<Long>> part) {
    List<ViewsOverTime> timelines =
        outcomes.stream()
            .map(
                o ->
                    o.trials().stream()
                        .map(TrialResult::timeline)
                        .reduce(ViewsOverTime.EMPTY, ViewsOverTime::plus))
            .toList();
    ViewsOverTime all = timelines.stream().reduce(ViewsOverTime.EMPTY, ViewsOverTime::plus);
    if (part.apply(all) == null) {
      return;
    }
    while (all.requests().size() > TIME_STEPS) {
      all = all.coarsen(2 * all.step());
    }
    long length = all.step() * all.requests().size();
    MetricUnit.DisplayUnit unit =
        length > 4 * 3_600
            ? new MetricUnit.DisplayUnit("h", 3_600)
            : length > 240
                ? new MetricUnit.DisplayUnit("min", 60)
                : new MetricUnit.DisplayUnit("s", 1);
    LineChart chart =
        new LineChart(
            metric.label() + " over time",
            Axis.linear(MetricCharts.withUnit("Scenario time", unit)).from(0),
            Axis.linear(axis).from(0));
    outcomes.forEach(outcome -> chart.style(name(outcome), style(outcome)));
    for (int i = 0; i < outcomes.size(); i++) {
      ViewsOverTime line = timelines.get(i).coarsen(all.step());
      for (int at = 0; at < line.requests().size(); at++) {
        chart.add(
            name(outcomes.get(i)),
            (at + 0.5) * line.step() / unit.size(),
            100.0 * requireNonNull(part.apply(line)).get(at) / line.requests().get(at));
      }
    }
    addIfAny(
        metric,
        chart,
        "Each point covers "
            + (all.step() < 60 ? all.step() + " s" : all.step() / 60 + " min")
            + ", over all devices and repeats.");
  }

  private void sources() {
    BarChart chart =
        BarChart.stacked("Where pages came from", Axis.linear("Page views (%)").to(100));
    ViewSource.ALL.forEach(source -> chart.style(source.name(), Palette.source(source)));
    for (VariantOutcome outcome : outcomes) {
      for (ViewSource source : ViewSource.ALL) {
        chart.add(
            name(outcome),
            source.name(),
            100 * outcome.amount(source.metric()) / outcome.amount(Metric.REQUESTS));
      }
    }
    addIfAny(Metric.HIT_RATIO, chart, "Shares of all page views, over all devices and repeats.");
  }

  private void latencyParts() {
    if (outcomes.stream()
        .flatMap(it -> it.trials().stream())
        .anyMatch(it -> it.diagnosis() == null)) {
      return;
    }
    MetricUnit.DisplayUnit unit = MetricCharts.unit(Metric.LATENCY_MEAN, outcomes);
    BarChart chart =
        BarChart.stacked("Where the time went", MetricCharts.axis(Metric.LATENCY_MEAN, outcomes));
    for (LatencyPart part : LatencyPart.values()) {
      chart.style(part.label(), SeriesStyle.of(part.column()).in(part.colour()));
      if (outcomes.stream().anyMatch(any -> meanMillis(any, part) > 0)) {
        outcomes.forEach(
            it -> chart.add(name(it), part.label(), meanMillis(it, part) / unit.size()));
      }
    }
    addIfAny(
        Metric.LATENCY_MEAN,
        chart,
        "The parts of the mean latency. The list of the slowest views defines them.");
  }

  private static double meanMillis(VariantOutcome outcome, LatencyPart part) {
    return outcome.trials().stream()
        .filter(trial -> trial.latencies().count() > 0)
        .mapToDouble(
            trial ->
                requireNonNull(trial.diagnosis()).latency().millis(part)
                    / (double) trial.latencies().count())
        .average()
        .orElse(0);
  }

  private void energy() {
    MetricUnit.DisplayUnit unit = MetricCharts.unit(Metric.ENERGY, outcomes);
    BarChart chart =
        BarChart.stacked(
            "Energy by radio and state",
            Axis.linear(MetricCharts.withUnit("Energy of all devices", unit)));
    Metric.ENERGY_STATES.forEach(state -> chart.style(state.label(), Palette.energyState(state)));
    for (VariantOutcome outcome : outcomes) {
      for (Metric state : Metric.ENERGY_STATES) {
        if (outcomes.stream().anyMatch(any -> any.amount(state) > 0)) {
          chart.add(name(outcome), state.label(), outcome.amount(state) / unit.size());
        }
      }
    }
    addIfAny(
        Metric.ENERGY,
        chart,
        "What the radios spend above their resting power, as means over the repeats.");
  }

  private void data() {
    MetricUnit.DisplayUnit unit =
        Collections.max(
            List.of(
                MetricCharts.unit(Metric.WLAN_BYTES, outcomes),
                MetricCharts.unit(Metric.CELLULAR_BYTES, outcomes)),
            Comparator.comparingDouble(MetricUnit.DisplayUnit::size));
    BarChart chart =
        BarChart.grouped(
            "Data moved and wasted",
            Axis.linear(MetricCharts.withUnit("Data of all devices", unit)).from(0));
    outcomes.forEach(outcome -> chart.style(name(outcome), style(outcome)));
    for (Metric metric :
        List.of(
            Metric.WLAN_BYTES,
            Metric.CELLULAR_BYTES,
            Metric.HOARDED_UNUSED,
            Metric.PREFETCHED_UNUSED)) {
      if (outcomes.stream().anyMatch(outcome -> outcome.amount(metric) > 0)) {
        outcomes.forEach(
            outcome ->
                chart.add(
                    metric.label(), name(outcome), MetricCharts.value(outcome, metric, unit)));
      }
    }
    addIfAny(Metric.WLAN_BYTES, chart, MetricCharts.caption(Metric.WLAN_BYTES, outcomes));
  }

  private void addIfAny(Metric metric, Chart chart, String caption) {
    if (VariantOutcome.anyHas(metric, outcomes)) {
      drawn.add(new CaptionedChart(chart, caption));
    }
  }

  private SeriesStyle style(VariantOutcome outcome) {
    return palette.variant(outcome.variant());
  }

  private static String name(VariantOutcome outcome) {
    return outcome.variant()
        + (outcome.hasCompleteTrial() ? "" : " (cut short)")
        + (outcome.valid() ? "" : " (not valid)");
  }
}
