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
import org.hoardlab.report.chart.SeriesStyle;
import org.hoardlab.report.model.Estimate;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.report.model.VariantOutcome;
import org.hoardlab.units.Unit;

/** How the figures change along each swept key. */
public final class SweepCharts {
  private static final int MAX_CURVES = 8;
  private static final int MAX_SLICES = 12;
  private static final List<Metric> METRICS =
      List.of(
          Metric.LATENCY_MEAN,
          Metric.ENERGY,
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.STALE,
          Metric.CELLULAR_BYTES,
          Metric.HOARD_TIME_MEAN,
          Metric.HOARD_TIME_AT_LEAST,
          Metric.AIRTIME);
  private static final List<Unit> UNITS =
      List.of(Unit.SIZE, Unit.RATE, Unit.TIME, Unit.LENGTH, Unit.SPEED, Unit.SHARE);

  /** The outcomes drawn along one key, with some of the other keys perhaps held fixed. */
  public record Slice(String key, String fixed, List<VariantOutcome> outcomes) {
    public Slice {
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

    /** Each curve's style, in the order of the legend. */
    Map<String, SeriesStyle> styles(Palette palette) {
      Map<String, SeriesStyle> styles = new LinkedHashMap<>();
      List<String> others = outcomes.stream().map(it -> others(key, it)).distinct().toList();
      for (VariantOutcome outcome : outcomes) {
        styles.put(
            curve(outcome), palette.curve(outcome.variant(), others.indexOf(others(key, outcome))));
      }
      return styles;
    }

    String title(Metric metric) {
      return metric.label() + " by " + key;
    }
  }

  private SweepCharts() {}

  /** A slice for each swept key, or several where one would have too many curves. */
  public static Choices<Slice> slices(Summary summary) {
    List<VariantOutcome> outcomes = summary.outcomes();
    return Choices.of(
        summary.run().sweptKeys().stream().flatMap(key -> slicesAlong(key, outcomes)).toList(),
        MAX_SLICES,
        slice -> "Along " + slice.key + (slice.fixed.isEmpty() ? "" : ", with " + slice.fixed));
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
            .flatMap(key -> slicesAlong(key, summary.outcomes()))
            .filter(slice -> slice.fixed.isEmpty())
            .flatMap(
                slice ->
                    (metrics.isEmpty() ? usual(slice, summary.run()) : drawable(slice, metrics))
                        .stream()
                            .map(metric -> chart(slice, metric, new Palette(summary.variants()))))
            .toList();
    return charts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Chart.grid(2, charts)
                .withNote(
                    MetricCharts.intervals(VariantOutcome.overSharedSeeds(summary.outcomes()))));
  }

  private static Stream<Slice> slicesAlong(String key, List<VariantOutcome> all) {
    // A trial that was cut short has sums that are too small, and would distort a curve.
    List<VariantOutcome> outcomes =
        all.stream()
            .filter(outcome -> outcome.settings().containsKey(key) && outcome.hasCompleteTrial())
            .toList();
    Slice whole = new Slice(key, "", outcomes);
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
        .map(group -> new Slice(key, group.getKey(), group.getValue()));
  }

  private static String others(String key, VariantOutcome outcome) {
    Map<String, String> others = new LinkedHashMap<>(outcome.settings());
    others.remove(key);
    return TrialId.describe(others);
  }

  public static List<CaptionedChart> charts(Slice slice, Summary summary) {
    Palette palette = new Palette(summary.variants());
    return usual(slice, summary.run()).stream()
        .map(
            metric ->
                new CaptionedChart(
                    chart(slice, metric, palette), MetricCharts.caption(metric, slice.outcomes)))
        .toList();
  }

  private static List<Metric> usual(Slice slice, RunDescription run) {
    return run.withAdded(METRICS).stream()
        .filter(metric -> VariantOutcome.isInformative(metric, slice.outcomes))
        .toList();
  }

  private static List<Metric> drawable(Slice slice, List<Metric> metrics) {
    return metrics.stream()
        .filter(metric -> slice.outcomes.stream().anyMatch(outcome -> outcome.hasNonZero(metric)))
        .toList();
  }

  private static Chart chart(Slice slice, Metric metric, Palette palette) {
    Map<String, Double> positions = new HashMap<>();
    slice.outcomes.forEach(
        outcome -> positions.computeIfAbsent(slice.value(outcome), SweepCharts::number));
    return positions.values().stream().allMatch(Double::isFinite)
        ? curves(slice, metric, positions, palette)
        : bars(slice, metric, palette);
  }

  private static Chart curves(
      Slice slice, Metric metric, Map<String, Double> positions, Palette palette) {
    MetricUnit.DisplayUnit unit = MetricCharts.unit(metric, slice.outcomes);
    Map<Double, String> ticks = new TreeMap<>();
    new TreeMap<>(positions).forEach((text, at) -> ticks.putIfAbsent(at, text));
    Axis x =
        (growsByFactors(List.copyOf(ticks.keySet())) ? Axis.log(slice.key) : Axis.linear(slice.key))
            .withTicks(ticks);
    String label = MetricCharts.withUnit(metric.label(), unit);
    DoubleSummaryStatistics means =
        slice.outcomes.stream()
            .flatMap(outcome -> outcome.estimate(metric).stream())
            .mapToDouble(Estimate::mean)
            .summaryStatistics();
    // On two log axes, growth in proportion is a straight line.
    boolean bothLog = x.logarithmic() && means.getMin() > 0 && means.getMax() > 20 * means.getMin();
    Axis y = bothLog ? Axis.log(label) : MetricCharts.axis(metric, slice.outcomes);
    // An interval may reach past 100%, but no share does.
    boolean nearlyAll =
        metric.unit().equals(MetricUnit.SHARE) && means.getMax() > 0.8 && means.getMax() <= 1;
    LineChart chart = new LineChart(slice.title(metric), x, nearlyAll ? y.to(100) : y);
    slice.styles(palette).forEach(chart::style);
    for (VariantOutcome outcome : slice.outcomes) {
      double at = requireNonNull(positions.get(slice.value(outcome)));
      outcome
          .estimate(metric)
          .ifPresent(
              e -> chart.add(slice.curve(outcome), at, ChartValue.of(e).dividedBy(unit.size())));
    }
    return chart;
  }

  private static Chart bars(Slice slice, Metric metric, Palette palette) {
    MetricUnit.DisplayUnit unit = MetricCharts.unit(metric, slice.outcomes);
    BarChart chart =
        BarChart.grouped(slice.title(metric), MetricCharts.axis(metric, slice.outcomes));
    slice.styles(palette).forEach(chart::style);
    for (VariantOutcome outcome : slice.outcomes) {
      chart.add(
          slice.value(outcome), slice.curve(outcome), MetricCharts.value(outcome, metric, unit));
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
