package org.hoardlab.report.chart;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Lines through points, with their intervals, or cumulative distributions. */
public final class LineChart implements Chart {
  private static final double PLOT_HEIGHT = 220;
  private static final double RIGHT = Canvas.WIDTH - 20;

  /** A line with more points gets a band in place of error bars, and only a few markers. */
  private static final int MAX_MARKED = 20;

  private final String title;
  private final Axis x;
  private final Axis y;
  private final Map<String, List<Datum>> series = new LinkedHashMap<>();
  private final Set<String> distributions = new HashSet<>();

  private record Datum(double x, ChartValue y) {}

  public LineChart(String title, Axis x, Axis y) {
    this.title = title;
    this.x = x;
    this.y = y;
  }

  /**
   * A chart for {@link #addDistribution}, whose vertical axis is the percentage of {@code what}.
   */
  public static LineChart cdf(String title, Axis x, String what) {
    return new LineChart(title, x, Axis.linear(what + " (%)").from(0).to(100));
  }

  /**
   * Gives these series their styles in this order, so that they look the same in several charts.
   */
  public LineChart order(Collection<String> names) {
    names.forEach(this::points);
    return this;
  }

  public LineChart add(String name, double at, double value) {
    return add(name, at, ChartValue.of(value));
  }

  /** Adds a point to a series. One that the axes cannot show, such as NaN, is left out. */
  public LineChart add(String name, double at, ChartValue value) {
    List<Datum> points = points(name);
    if (x.shows(at) && y.shows(value.value())) {
      points.add(new Datum(at, value));
    }
    return this;
  }

  /** Adds a sample's cumulative distribution. On a log axis, its zeros raise the curve's start. */
  public LineChart addDistribution(String name, Collection<Double> sample) {
    List<Double> sorted = sample.stream().filter(Double::isFinite).sorted().toList();
    distributions.add(name);
    List<Datum> points = points(name);
    int stride = Math.max(1, sorted.size() / 500);
    for (int i = (sorted.size() - 1) % stride; i >= 0 && i < sorted.size(); i += stride) {
      points.add(new Datum(sorted.get(i), ChartValue.of(100.0 * (i + 1) / sorted.size())));
    }
    return this;
  }

  @Override
  public Drawing draw() {
    Canvas canvas = new Canvas(title);
    List<String> names = List.copyOf(series.keySet());
    List<String> drawn = names.stream().filter(name -> !points(name).isEmpty()).toList();
    if (names.size() > 1 || drawn.stream().anyMatch(name -> !name.isEmpty())) {
      canvas.legend(
          drawn,
          (name, swatch) -> {
            SeriesStyle style = SeriesStyle.of(names.indexOf(name));
            stroke(swatch.child("path").set("d", "M-15 0h30"), style);
            swatch.child("path").set("d", style.marker()).set("fill", style.colour());
          });
    }
    List<Datum> all = series.values().stream().flatMap(List::stream).toList();
    FittedAxis across = FittedAxis.fit(x, all.stream().mapToDouble(Datum::x));
    FittedAxis up =
        FittedAxis.fit(
            y,
            all.stream().flatMapToDouble(d -> DoubleStream.of(d.y.low(), d.y.value(), d.y.high())));
    double left = 40 + up.ticks().values().stream().mapToDouble(Canvas::width).max().orElse(0);
    Plot plot = new Plot(canvas, across, up, left, canvas.top() + PLOT_HEIGHT);
    plot.axes();
    for (String name : drawn) {
      List<Datum> points =
          points(name).stream().sorted(Comparator.comparingDouble(Datum::x)).toList();
      if (distributions.contains(name)) {
        plot.steps(points, names.indexOf(name));
      } else {
        plot.curve(name, points, names.indexOf(name));
      }
    }
    return canvas.finish(plot.bottom + Canvas.AXIS_HEIGHT);
  }

  private List<Datum> points(String name) {
    return series.computeIfAbsent(name, unused -> new ArrayList<>());
  }

  private static void stroke(SvgElement path, SeriesStyle style) {
    path.set("fill", "none")
        .set("stroke", style.colour())
        .set("stroke-width", 1.8)
        .set("stroke-linejoin", "round")
        .set("stroke-dasharray", style.dashes());
  }

  private record Plot(Canvas canvas, FittedAxis across, FittedAxis up, double left, double bottom) {
    void axes() {
      up.ticks()
          .forEach(
              (value, label) -> {
                canvas.line(left, y(value), RIGHT, y(value), Canvas.GRID);
                canvas.line(left - 4, y(value), left, y(value), Canvas.INK);
                canvas.text(left - 7, y(value) + 4, label, "end", left);
              });
      canvas.horizontalAxis(across, left, RIGHT, bottom);
      canvas.line(left, bottom - PLOT_HEIGHT, left, bottom, Canvas.INK);
      canvas
          .text(
              PLOT_HEIGHT / 2 - bottom,
              Canvas.MARGIN + 9,
              up.axis().label(),
              "middle",
              PLOT_HEIGHT + 40)
          .set("transform", "rotate(-90)");
    }

    void curve(String name, List<Datum> points, int index) {
      SeriesStyle style = SeriesStyle.of(index);
      boolean few = points.size() <= MAX_MARKED;
      if (!few && points.stream().anyMatch(point -> point.y.hasInterval())) {
        List<Datum> back = new ArrayList<>(points);
        Collections.reverse(back);
        canvas
            .add("path")
            .set(
                "d",
                "M"
                    + through(points, ChartValue::high)
                    + " "
                    + through(back, ChartValue::low)
                    + "z")
            .set("fill", style.colour())
            .set("fill-opacity", "0.18");
      }
      stroke(canvas.add("path").set("d", "M" + through(points, ChartValue::value)), style);
      for (int i = few ? 0 : index % (points.size() / 6);
          i < points.size();
          i += few ? 1 : points.size() / 6) {
        Datum point = points.get(i);
        if (few && point.y.hasInterval()) {
          String high = Canvas.point(x(point.x), y(point.y.high()));
          String low = Canvas.point(x(point.x), y(point.y.low()));
          canvas
              .add("path")
              .set("d", "M" + high + "m-3 0h6m-3 0L" + low + "m-3 0h6")
              .set("stroke", style.colour())
              .set("fill", "none");
        }
        marker(x(point.x), y(point.y.value()), style)
            .child("title")
            .text(name + ": " + FittedAxis.label(point.y.value(), 4));
      }
    }

    void steps(List<Datum> points, int index) {
      StringBuilder path = new StringBuilder("M" + Canvas.point(left, y(reached(points, left))));
      for (Datum point : points.stream().filter(point -> x(point.x) > left).toList()) {
        path.append('H')
            .append(SvgElement.pixels(x(point.x)))
            .append('V')
            .append(SvgElement.pixels(y(point.y.value())));
      }
      stroke(
          canvas.add("path").set("d", path + "H" + SvgElement.pixels(RIGHT)),
          SeriesStyle.of(index));
      // Staggered, so that curves which lie on each other all stay visible.
      for (double at = left + 20 + 17 * (index % 6); at < RIGHT; at += 102) {
        marker(at, y(reached(points, at)), SeriesStyle.of(index));
      }
    }

    private double reached(List<Datum> steps, double pixel) {
      return steps.stream()
          .filter(step -> x(step.x) <= pixel)
          .mapToDouble(step -> step.y.value())
          .max()
          .orElse(0);
    }

    private SvgElement marker(double atX, double atY, SeriesStyle style) {
      return canvas
          .add("path")
          .set("transform", Canvas.translate(atX, atY))
          .set("d", style.marker())
          .set("fill", style.colour());
    }

    private String through(List<Datum> points, ToDoubleFunction<ChartValue> height) {
      return points.stream()
          .map(point -> Canvas.point(x(point.x), y(height.applyAsDouble(point.y))))
          .collect(Collectors.joining(" "));
    }

    private double x(double value) {
      return left + across.share(value) * (RIGHT - left);
    }

    private double y(double value) {
      return bottom - up.share(value) * PLOT_HEIGHT;
    }
  }
}
