package org.hoardlab.report.html;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hoardlab.report.chart.Axis;
import org.hoardlab.report.chart.BarChart;
import org.hoardlab.report.chart.Chart;
import org.hoardlab.report.chart.ChartValue;
import org.hoardlab.report.chart.LineChart;
import org.hoardlab.report.markup.Element;
import org.hoardlab.report.model.Distribution;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.report.model.TrialResult;
import org.hoardlab.report.model.VariantOutcome;
import org.hoardlab.report.model.ViewsOverTime;
import org.jspecify.annotations.Nullable;

/** The charts that compare the variants at one point of the sweep. */
final class PointCharts {
  private static final int MAX_VARIANTS = 16;
  private static final int TIME_STEPS = 20;

  private final List<VariantOutcome> outcomes;
  private final Element figures = new Element("div").set("class", "figures");

  private PointCharts(List<VariantOutcome> outcomes) {
    this.outcomes = outcomes;
  }

  static Element of(List<VariantOutcome> point) {
    List<VariantOutcome> begun =
        point.stream().filter(outcome -> !outcome.trials().isEmpty()).toList();
    PointCharts charts =
        new PointCharts(
            VariantOutcome.overSharedSeeds(begun.subList(0, Math.min(MAX_VARIANTS, begun.size()))));
    if (begun.size() > 1) {
      charts.bars(Metric.LATENCY_MEAN);
      charts.bars(Metric.ENERGY);
    }
    charts.shareOverTime(Metric.HIT_RATIO, "Views served from the hoard (%)", ViewsOverTime::hits);
    charts.shareOverTime(
        Metric.LOCAL_RATIO, "Views that needed no radio (%)", ViewsOverTime::local);
    charts.sources();
    charts.energy();
    charts.distribution(
        "Latency",
        "Latency (ms)",
        "Page views",
        TrialResult::latencies,
        "A curve starts at the share of views that loaded at once. Failed views are left out.");
    charts.distribution(
        "Hoard time",
        "From entering range to holding the whole hoard (s)",
        "Complete hoards",
        TrialResult::hoardTimes,
        caption(Metric.HOARD_TIME_P95, charts.outcomes));
    charts.data();
    Element all = new Element("div").append(charts.figures);
    if (begun.size() > MAX_VARIANTS) {
      all.child("p", "soft").text("The charts show the first " + MAX_VARIANTS + " variants.");
    }
    FigureTables.differences(all, begun);
    return all;
  }

  /** What a reader must know so that a chart of this figure does not mislead. */
  static String caption(Metric metric, List<VariantOutcome> outcomes) {
    List<String> sentences = new ArrayList<>();
    if (metric != Metric.HOARD_TIME_P95
        && outcomes.stream().anyMatch(outcome -> outcome.trials().size() > 1)) {
      sentences.add("Means with 95% confidence intervals.");
    }
    if (!outcomes.stream().allMatch(VariantOutcome::complete)) {
      sentences.add("Only the repeats that all have are drawn.");
    }
    if (!outcomes.stream().allMatch(VariantOutcome::valid)) {
      sentences.add("Some of these trials are not valid.");
    }
    if (metric == Metric.HOARD_TIME_AT_LEAST) {
      sentences.add("A visit that ended before the hoard was whole counts with its length.");
    }
    Predicate<Metric> occurs = count -> VariantOutcome.isInformative(count, outcomes);
    if (metric == Metric.LATENCY_MEAN && occurs.test(Metric.FAILED)) {
      sentences.add("Failed views are left out; the table counts them.");
    }
    if ((metric == Metric.HOARD_TIME_MEAN || metric == Metric.HOARD_TIME_P95)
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

  private void bars(Metric metric) {
    MetricUnit.DisplayUnit unit = Parts.unit(metric, outcomes);
    BarChart chart =
        BarChart.grouped(metric.label(), Axis.linear(Parts.withUnit(metric.label(), unit)).from(0));
    outcomes.forEach(outcome -> chart.add(name(outcome), value(outcome, metric, unit)));
    addIfAny(metric, chart.styleByCategory(), caption(metric, outcomes));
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
      chart.addDistribution(name(outcome), pooled.quantiles());
      count += pooled.count();
    }
    if (count > 0) {
      figures.append(Parts.figure(chart, caption));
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
                Axis.linear(Parts.withUnit("Scenario time", unit)).from(0),
                Axis.linear(axis).from(0))
            .order(outcomes.stream().map(PointCharts::name).toList());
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

  private void energy() {
    MetricUnit.DisplayUnit unit = Parts.unit(Metric.ENERGY, outcomes);
    BarChart chart =
        BarChart.stacked(
            "Energy by radio and state",
            Axis.linear(Parts.withUnit("Energy of all devices", unit)));
    for (VariantOutcome outcome : outcomes) {
      for (Metric state : Metric.ENERGY_STATES) {
        if (outcomes.stream().anyMatch(any -> any.amount(state) > 0)) {
          chart.add(name(outcome), state.label(), outcome.amount(state) / unit.size());
        }
      }
    }
    addIfAny(Metric.ENERGY, chart, "What the radios spend above their resting power.");
  }

  private void data() {
    MetricUnit.DisplayUnit unit =
        Collections.max(
            List.of(
                Parts.unit(Metric.WLAN_BYTES, outcomes),
                Parts.unit(Metric.CELLULAR_BYTES, outcomes)),
            Comparator.comparingDouble(MetricUnit.DisplayUnit::size));
    BarChart chart =
        BarChart.grouped(
            "Data moved and wasted",
            Axis.linear(Parts.withUnit("Data of all devices", unit)).from(0));
    for (Metric metric :
        List.of(
            Metric.WLAN_BYTES,
            Metric.CELLULAR_BYTES,
            Metric.HOARDED_UNUSED,
            Metric.PREFETCHED_UNUSED)) {
      if (outcomes.stream().anyMatch(outcome -> outcome.amount(metric) > 0)) {
        outcomes.forEach(
            outcome -> chart.add(name(outcome), metric.label(), value(outcome, metric, unit)));
      }
    }
    addIfAny(Metric.WLAN_BYTES, chart, caption(Metric.WLAN_BYTES, outcomes));
  }

  private void addIfAny(Metric metric, Chart chart, String caption) {
    if (Parts.anyHas(outcomes, metric)) {
      figures.append(Parts.figure(chart, caption));
    }
  }

  private static String name(VariantOutcome outcome) {
    return outcome.variant()
        + (outcome.hasCompleteTrial() ? "" : " (cut short)")
        + (outcome.valid() ? "" : " (not valid)");
  }
}
