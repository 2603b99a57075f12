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
import org.hoardlab.report.chart.LineChart;
import org.hoardlab.report.chart.Value;
import org.hoardlab.report.markup.Element;
import org.hoardlab.report.model.Distribution;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.Outcome;
import org.hoardlab.report.model.Quantity;
import org.hoardlab.report.model.Timeline;
import org.hoardlab.report.model.TrialResult;
import org.jspecify.annotations.Nullable;

/** The charts that compare the variants at one point of the sweep. */
final class PointCharts {
  private static final int MAX_VARIANTS = 16;
  private static final int TIME_STEPS = 20;

  private final List<Outcome> outcomes;
  private final Element figures = new Element("div").set("class", "figures");

  private PointCharts(List<Outcome> outcomes) {
    this.outcomes = outcomes;
  }

  static Element of(List<Outcome> point) {
    List<Outcome> begun = point.stream().filter(outcome -> !outcome.trials().isEmpty()).toList();
    PointCharts charts =
        new PointCharts(
            Outcome.overSharedSeeds(begun.subList(0, Math.min(MAX_VARIANTS, begun.size()))));
    if (begun.size() > 1) {
      charts.bars(Metric.LATENCY_MEAN);
      charts.bars(Metric.ENERGY);
    }
    charts.shareOverTime(Metric.HIT_RATIO, "Views served from the hoard (%)", Timeline::hits);
    charts.shareOverTime(Metric.LOCAL_RATIO, "Views that needed no radio (%)", Timeline::local);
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
  static String caption(Metric metric, List<Outcome> outcomes) {
    List<String> sentences = new ArrayList<>();
    if (metric != Metric.HOARD_TIME_P95
        && outcomes.stream().anyMatch(outcome -> outcome.trials().size() > 1)) {
      sentences.add("Means with 95% confidence intervals.");
    }
    if (!outcomes.stream().allMatch(Outcome::complete)) {
      sentences.add("Only the repeats that all have are drawn.");
    }
    if (!outcomes.stream().allMatch(Outcome::valid)) {
      sentences.add("Some of these trials are not valid.");
    }
    if (metric == Metric.HOARD_TIME_AT_LEAST) {
      sentences.add("A visit that ended before the hoard was whole counts with its length.");
    }
    Predicate<Metric> occurs = count -> Outcome.tells(count, outcomes);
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

  static Value value(Outcome outcome, Metric metric, Quantity.Scale unit) {
    return outcome
        .estimate(metric)
        .map(Value::of)
        .orElse(Value.of(Double.NaN))
        .dividedBy(unit.size());
  }

  private void bars(Metric metric) {
    Quantity.Scale unit = Parts.unit(metric, outcomes);
    BarChart chart =
        BarChart.grouped(metric.label(), Axis.linear(Parts.withUnit(metric.label(), unit)).from(0));
    outcomes.forEach(outcome -> chart.add(name(outcome), value(outcome, metric, unit)));
    addIfAny(metric, chart.lookByCategory(), caption(metric, outcomes));
  }

  private void distribution(
      String title,
      String axis,
      String what,
      Function<TrialResult, Distribution> sample,
      String caption) {
    LineChart chart = LineChart.cdf(title + " distribution", Axis.log(axis), what);
    long count = 0;
    for (Outcome outcome : outcomes) {
      Distribution pooled = Distribution.pool(outcome.trials().stream().map(sample).toList());
      chart.addDistribution(name(outcome), pooled.quantiles());
      count += pooled.count();
    }
    if (count > 0) {
      figures.append(Parts.figure(chart, caption));
    }
  }

  private void shareOverTime(
      Metric metric, String axis, Function<Timeline, @Nullable List<Long>> part) {
    List<Timeline> timelines =
        outcomes.stream()
            .map(
                o ->
                    o.trials().stream()
                        .map(TrialResult::timeline)
                        .reduce(Timeline.EMPTY, Timeline::plus))
            .toList();
    Timeline all = timelines.stream().reduce(Timeline.EMPTY, Timeline::plus);
    if (part.apply(all) == null) {
      return;
    }
    while (all.requests().size() > TIME_STEPS) {
      all = all.coarsen(2 * all.step());
    }
    long length = all.step() * all.requests().size();
    Quantity.Scale unit =
        length > 4 * 3_600
            ? new Quantity.Scale("h", 3_600)
            : length > 240 ? new Quantity.Scale("min", 60) : new Quantity.Scale("s", 1);
    LineChart chart =
        new LineChart(
                metric.label() + " over time",
                Axis.linear(Parts.withUnit("Scenario time", unit)).from(0),
                Axis.linear(axis).from(0))
            .order(outcomes.stream().map(PointCharts::name).toList());
    for (int i = 0; i < outcomes.size(); i++) {
      Timeline line = timelines.get(i).coarsen(all.step());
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
    for (Outcome outcome : outcomes) {
      for (Source source : Source.ALL) {
        chart.add(
            name(outcome),
            source.name(),
            100 * outcome.amount(source.metric()) / outcome.amount(Metric.REQUESTS));
      }
    }
    addIfAny(Metric.HIT_RATIO, chart, "Shares of all page views, over all devices and repeats.");
  }

  private void energy() {
    Quantity.Scale unit = Parts.unit(Metric.ENERGY, outcomes);
    BarChart chart =
        BarChart.stacked(
            "Energy by radio and state",
            Axis.linear(Parts.withUnit("Energy of all devices", unit)));
    for (Outcome outcome : outcomes) {
      for (Metric state : Metric.ENERGY_STATES) {
        if (outcomes.stream().anyMatch(any -> any.amount(state) > 0)) {
          chart.add(name(outcome), state.label(), outcome.amount(state) / unit.size());
        }
      }
    }
    addIfAny(Metric.ENERGY, chart, "What the radios spend above their resting power.");
  }

  private void data() {
    Quantity.Scale unit =
        Collections.max(
            List.of(
                Parts.unit(Metric.WLAN_BYTES, outcomes),
                Parts.unit(Metric.CELLULAR_BYTES, outcomes)),
            Comparator.comparingDouble(Quantity.Scale::size));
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

  private static String name(Outcome outcome) {
    return outcome.variant()
        + (outcome.hasCompleteTrial() ? "" : " (cut short)")
        + (outcome.valid() ? "" : " (not valid)");
  }
}
