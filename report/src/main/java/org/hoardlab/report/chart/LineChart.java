package org.hoardlab.report.chart;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lines through points, with their intervals, or cumulative distributions. */
public final class LineChart implements Chart {
  private static final double PLOT_HEIGHT = 220;
  private static final double LINE_WIDTH = 1.8;

  /** Points closer than this many pixels cover each other. */
  private static final double COVERED = 2;

  private static final double MARKER_PITCH = 7;

  /** A line with more points gets a band in place of error bars, and only a few markers. */
  private static final int MAX_MARKED = 20;

  private final String title;
  private final Axis x;
  private final Axis y;
  private final Map<String, List<Datum>> series = new LinkedHashMap<>();
  private final Set<String> distributions = new HashSet<>();

  private final Map<String, SeriesStyle> styles = new HashMap<>();

  private record Datum(double x, ChartValue y) {}

  /** A series as it is drawn, from left to right. */
  private record Curve(String name, List<Datum> points, SeriesStyle style) {}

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

  /** Overrides the style that a series would get from its position. */
  public LineChart style(String name, SeriesStyle style) {
    styles.put(name, style);
    return order(List.of(name));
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
    return draw(Canvas.USUAL_WIDTH);
  }

  @Override
  public Drawing draw(double width) {
    Canvas canvas = new Canvas(title, width);
    List<String> names = List.copyOf(series.keySet());
    List<String> drawn = names.stream().filter(name -> !points(name).isEmpty()).toList();
    if (names.size() > 1 || drawn.stream().anyMatch(name -> !name.isEmpty())) {
      canvas.legend(
          drawn,
          (name, swatch) -> {
            SeriesStyle style = style(name);
            stroke(swatch.child("path").set("d", "M-15 0h30"), style, LINE_WIDTH);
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
    Plot plot = new Plot(canvas, across, up, left, width - 20, canvas.top() + PLOT_HEIGHT);
    plot.axes();
    List<Curve> curves = new ArrayList<>();
    for (String name : drawn) {
      List<Datum> points =
          points(name).stream().sorted(Comparator.comparingDouble(Datum::x)).toList();
      curves.add(new Curve(name, points, style(name)));
    }
    for (int i = 0; i < curves.size(); i++) {
      if (distributions.contains(curves.get(i).name)) {
        plot.steps(curves, i);
      } else {
        plot.curve(curves, i);
      }
    }
    return canvas.finish(plot.bottom + Canvas.AXIS_HEIGHT);
  }

  private List<Datum> points(String name) {
    return series.computeIfAbsent(name, unused -> new ArrayList<>());
  }

  private SeriesStyle style(String name) {
    return styles.getOrDefault(name, SeriesStyle.of(List.copyOf(series.keySet()).indexOf(name)));
  }

  private static void stroke(SvgElement path, SeriesStyle style, double width) {
    path.set("fill", "none")
        .set("stroke", style.colour())
        .set("stroke-width", width)
        .set("stroke-linejoin", "round")
        .set("stroke-dasharray", style.dashes());
  }

  private record Plot(
      Canvas canvas, FittedAxis across, FittedAxis up, double left, double right, double bottom) {
    void axes() {
      up.ticks()
          .forEach(
              (value, label) -> {
                canvas.line(left, y(value), right, y(value), Canvas.GRID);
                canvas.line(left - 4, y(value), left, y(value), Canvas.INK);
                canvas.text(left - 7, y(value) + 4, label, "end", left);
              });
      canvas.horizontalAxis(across, left, right, bottom);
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

    /**
     * A line is drawn wider for each later line that covers it, so that it stays visible on both
     * sides.
     */
    double lineWidth(List<Curve> curves, int index) {
      List<Datum> points = curves.get(index).points;
      return LINE_WIDTH
          + 2.4
              * curves.stream()
                  .skip(index + 1L)
                  .filter(later -> later.points.size() == points.size())
                  .filter(
                      later ->
                          IntStream.range(0, points.size())
                              .allMatch(i -> covers(later.points.get(i), points.get(i))))
                  .limit(3)
                  .count();
    }

    /** Markers that would cover each other stand side by side, with their error bars. */
    double shift(List<Curve> curves, Curve curve, Datum point) {
      List<Curve> here =
          curves.stream()
              .filter(other -> other.points.stream().anyMatch(it -> covers(it, point)))
              .toList();
      return Math.min(MARKER_PITCH, 3 * MARKER_PITCH / here.size())
          * (here.indexOf(curve) - (here.size() - 1) / 2.0);
    }

    void curve(List<Curve> curves, int index) {
      Curve curve = curves.get(index);
      List<Datum> points = curve.points;
      SeriesStyle style = curve.style;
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
      stroke(
          canvas.add("path").set("d", "M" + through(points, ChartValue::value)),
          style,
          lineWidth(curves, index));
      for (int i = few ? 0 : index % (points.size() / 6);
          i < points.size();
          i += few ? 1 : points.size() / 6) {
        Datum point = points.get(i);
        double at = x(point.x) + (few ? shift(curves, curve, point) : 0);
        if (few && point.y.hasInterval()) {
          String high = Canvas.point(at, y(point.y.high()));
          String low = Canvas.point(at, y(point.y.low()));
          canvas
              .add("path")
              .set("d", "M" + high + "m-3 0h6m-3 0L" + low + "m-3 0h6")
              .set("stroke", style.colour())
              .set("fill", "none");
        }
        marker(at, y(point.y.value()), style)
            .child("title")
            .text(curve.name + ": " + FittedAxis.label(point.y.value(), 4));
      }
    }

    void steps(List<Curve> curves, int index) {
      List<Datum> points = curves.get(index).points;
      SeriesStyle style = curves.get(index).style;
      StringBuilder path = new StringBuilder("M" + Canvas.point(left, y(reached(points, left))));
      for (Datum point : points.stream().filter(point -> x(point.x) > left).toList()) {
        path.append('H')
            .append(SvgElement.pixels(x(point.x)))
            .append('V')
            .append(SvgElement.pixels(y(point.y.value())));
      }
      stroke(
          canvas.add("path").set("d", path + "H" + SvgElement.pixels(right)),
          style,
          lineWidth(curves, index));
      // Staggered, so that curves which lie on each other all stay visible.
      for (double at = left + 20 + 17 * (index % 6); at < right; at += 102) {
        marker(at, y(reached(points, at)), style);
      }
    }

    private boolean covers(Datum one, Datum other) {
      return Math.hypot(x(one.x) - x(other.x), y(one.y.value()) - y(other.y.value())) < COVERED;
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
      return left + across.share(value) * (right - left);
    }

    private double y(double value) {
      return bottom - up.share(value) * PLOT_HEIGHT;
    }
  }
}
