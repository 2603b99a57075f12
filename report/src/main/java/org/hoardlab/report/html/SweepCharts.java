package org.hoardlab.report.html;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.report.chart.Axis;
import org.hoardlab.report.chart.BarChart;
import org.hoardlab.report.chart.Chart;
import org.hoardlab.report.chart.ChartValue;
import org.hoardlab.report.chart.LineChart;
import org.hoardlab.report.markup.Element;
import org.hoardlab.report.model.Estimate;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.report.model.VariantOutcome;
import org.hoardlab.units.Unit;

/** How the figures change along each swept key. */
public final class SweepCharts {
  private static final int MAX_CURVES = 8;
  private static final int MAX_VIEWS = 12;
  private static final List<Metric> METRICS =
      List.of(
          Metric.LATENCY_MEAN,
          Metric.ENERGY,
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.CELLULAR_BYTES,
          Metric.HOARD_TIME_MEAN,
          Metric.HOARD_TIME_AT_LEAST,
          Metric.AIRTIME);
  private static final List<Unit> UNITS =
      List.of(Unit.SIZE, Unit.RATE, Unit.TIME, Unit.LENGTH, Unit.SPEED, Unit.SHARE);

  /** The outcomes drawn along one key, with some of the other keys perhaps held fixed. */
  private record View(String key, String fixed, List<VariantOutcome> outcomes) {
    View {
      outcomes = VariantOutcome.overSharedSeeds(outcomes);
    }

    String value(VariantOutcome outcome) {
      return outcome.settings().getOrDefault(key, "");
    }

    String curve(VariantOutcome outcome) {
      String others = fixed.isEmpty() ? others(key, outcome) : "";
      return others.isEmpty() ? outcome.variant() : outcome.variant() + ", " + others;
    }

    List<String> curves() {
      return outcomes.stream().map(this::curve).distinct().toList();
    }
  }

  private SweepCharts() {}

  static Optional<Element> of(Summary summary) {
    List<VariantOutcome> outcomes = summary.outcomes();
    List<View> views =
        summary.run().sweptKeys().stream().flatMap(key -> views(key, outcomes)).toList();
    return views.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Parts.section("Across the sweep")
                .append(
                    Parts.chooser(
                        "Along",
                        views,
                        MAX_VIEWS,
                        view -> view.key + (view.fixed.isEmpty() ? "" : ", with " + view.fixed),
                        SweepCharts::charts)));
  }

  /**
   * The charts along the last swept key, as one picture.
   *
   * @param metrics none for the report's own choice
   * @return nothing if there is no sweep, no figure to draw, or too many curves to tell apart
   */
  public static Optional<Chart> plot(Summary summary, List<Metric> metrics) {
    List<String> keys = summary.run().sweptKeys();
    List<Chart> charts =
        keys.stream()
            .skip(Math.max(0, keys.size() - 1))
            .flatMap(key -> views(key, summary.outcomes()))
            .filter(view -> view.fixed.isEmpty())
            .flatMap(
                view ->
                    (metrics.isEmpty() ? usual(view) : drawable(view, metrics))
                        .stream().map(metric -> chart(view, metric)))
            .toList();
    return charts.isEmpty() ? Optional.empty() : Optional.of(Chart.grid(2, charts));
  }

  private static Stream<View> views(String key, List<VariantOutcome> all) {
    // A trial that was cut short has too small sums, which would distort a curve.
    List<VariantOutcome> outcomes =
        all.stream()
            .filter(outcome -> outcome.settings().containsKey(key) && outcome.hasCompleteTrial())
            .toList();
    View whole = new View(key, "", outcomes);
    if (outcomes.stream().map(whole::value).distinct().count() < 2) {
      return Stream.empty();
    } else if (whole.curves().size() <= MAX_CURVES) {
      return Stream.of(whole);
    }
    return outcomes.stream()
        .collect(
            Collectors.groupingBy(
                outcome -> others(key, outcome), LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> new View(key, group.getKey(), group.getValue()));
  }

  private static String others(String key, VariantOutcome outcome) {
    Map<String, String> others = new LinkedHashMap<>(outcome.settings());
    others.remove(key);
    return TrialId.describe(others);
  }

  private static Element charts(View view) {
    Element figures = new Element("div").set("class", "figures");
    for (Metric metric : usual(view)) {
      figures.append(Parts.figure(chart(view, metric), PointCharts.caption(metric, view.outcomes)));
    }
    return figures;
  }

  private static List<Metric> usual(View view) {
    return METRICS.stream()
        .filter(metric -> VariantOutcome.isInformative(metric, view.outcomes))
        .toList();
  }

  private static List<Metric> drawable(View view, List<Metric> metrics) {
    return metrics.stream()
        .filter(metric -> view.outcomes.stream().anyMatch(outcome -> outcome.amount(metric) > 0))
        .toList();
  }

  private static Chart chart(View view, Metric metric) {
    Map<String, Double> positions = new HashMap<>();
    view.outcomes.forEach(
        outcome -> positions.computeIfAbsent(view.value(outcome), SweepCharts::number));
    return positions.values().stream().allMatch(Double::isFinite)
        ? curves(view, metric, positions)
        : bars(view, metric);
  }

  private static Chart curves(View view, Metric metric, Map<String, Double> positions) {
    MetricUnit.DisplayUnit unit = Parts.unit(metric, view.outcomes);
    Map<Double, String> ticks = new TreeMap<>();
    new TreeMap<>(positions).forEach((text, at) -> ticks.putIfAbsent(at, text));
    Axis x =
        (growsByFactors(List.copyOf(ticks.keySet())) ? Axis.log(view.key) : Axis.linear(view.key))
            .withTicks(ticks);
    String label = Parts.withUnit(metric.label(), unit);
    DoubleSummaryStatistics means =
        view.outcomes.stream()
            .flatMap(outcome -> outcome.estimate(metric).stream())
            .mapToDouble(Estimate::mean)
            .summaryStatistics();
    // On two log axes, growth in proportion is a straight line.
    boolean bothLog = x.logarithmic() && means.getMin() > 0 && means.getMax() > 20 * means.getMin();
    Axis y = bothLog ? Axis.log(label) : Axis.linear(label).from(0);
    // An interval may reach past 100%, but no share does.
    boolean nearlyAll = metric.unit() == MetricUnit.SHARE && means.getMax() > 0.8;
    LineChart chart =
        new LineChart(metric.label(), x, nearlyAll ? y.to(100) : y).order(view.curves());
    for (VariantOutcome outcome : view.outcomes) {
      double at = requireNonNull(positions.get(view.value(outcome)));
      outcome
          .estimate(metric)
          .ifPresent(
              e -> chart.add(view.curve(outcome), at, ChartValue.of(e).dividedBy(unit.size())));
    }
    return chart;
  }

  private static Chart bars(View view, Metric metric) {
    MetricUnit.DisplayUnit unit = Parts.unit(metric, view.outcomes);
    BarChart chart =
        BarChart.grouped(
            metric.label() + " by " + view.key,
            Axis.linear(Parts.withUnit(metric.label(), unit)).from(0));
    for (VariantOutcome outcome : view.outcomes) {
      chart.add(view.value(outcome), view.curve(outcome), PointCharts.value(outcome, metric, unit));
    }
    return chart;
  }

  private static boolean growsByFactors(List<Double> sorted) {
    double least = sorted.get(0);
    double greatest = sorted.get(sorted.size() - 1);
    double median = sorted.get((sorted.size() - 1) / 2);
    return least > 0 && sorted.size() > 2 && greatest >= 8 * least && median < greatest / 3;
  }

  /** A setting such as "16" or "2MB" as a number; NaN for a name. */
  private static double number(String setting) {
    if (setting.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")) {
      return Double.parseDouble(setting);
    }
    String symbol = setting.replaceFirst("^\\d+(\\.\\d+)? ?", "");
    return UNITS.stream()
        .filter(unit -> !symbol.equals(setting) && unit.symbols().contains(symbol))
        .mapToDouble(unit -> unit.parse(setting))
        .findFirst()
        .orElse(Double.NaN);
  }
}
