package org.hoardlab.report.chart;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Horizontal bars, a row for each category, with its series side by side or stacked. */
public final class BarChart implements Chart {
  /**
   * If the categories' names would take more than this share of the width, they stand above their
   * bars.
   */
  private static final double MAX_NAME_SHARE = 0.36;

  private static final double GAP = 10;

  private final String title;
  private final Axis axis;
  private final boolean stacked;
  private final List<String> series = new ArrayList<>();
  private final Map<String, Map<String, ChartValue>> rows = new LinkedHashMap<>();

  private final Map<String, SeriesStyle> styles = new HashMap<>();
  private boolean styleByCategory;

  private BarChart(String title, Axis axis, boolean stacked) {
    this.title = title;
    this.axis = axis;
    this.stacked = stacked;
  }

  public static BarChart grouped(String title, Axis axis) {
    return new BarChart(title, axis, false);
  }

  /** Stacks show no intervals, and no negative values. */
  public static BarChart stacked(String title, Axis axis) {
    return new BarChart(title, axis, true);
  }

  /** Styles the bar of the nth category as a line chart styles its nth series. */
  public BarChart styleByCategory() {
    styleByCategory = true;
    return this;
  }

  /**
   * Overrides the style that a series, or a category that is styled as one, would get from its
   * position.
   */
  public BarChart style(String name, SeriesStyle style) {
    styles.put(name, style);
    return this;
  }

  /** Adds the one bar of a category. */
  public BarChart add(String category, ChartValue value) {
    return add(category, "", value);
  }

  public BarChart add(String category, String name, double value) {
    return add(category, name, ChartValue.of(value));
  }

  /** Adds a series' bar to a category. NaN leaves its place empty. */
  public BarChart add(String category, String name, ChartValue value) {
    if (!series.contains(name)) {
      series.add(name);
    }
    Map<String, ChartValue> row = rows.computeIfAbsent(category, unused -> new LinkedHashMap<>());
    if (Double.isFinite(value.value()) && (!stacked || value.value() > 0)) {
      row.put(name, value);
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
    List<String> drawn =
        series.stream()
            .filter(name -> rows.values().stream().anyMatch(row -> row.containsKey(name)))
            .toList();
    styled().forEach(name -> definePattern(canvas, style(name)));
    if (drawn.stream().anyMatch(name -> !name.isEmpty())) {
      canvas.legend(
          drawn,
          (name, swatch) ->
              bar(swatch.child("rect"), -9, 15, -6, 12).set("fill", fill(style(name))));
    }
    double nameWidth =
        Canvas.WIDER_FONT * rows.keySet().stream().mapToDouble(Canvas::width).max().orElse(0);
    boolean above = nameWidth > MAX_NAME_SHARE * width;
    double thickness = stacked || drawn.size() < 2 ? 20 : 14;
    double rowHeight = GAP + thickness * (stacked ? 1 : Math.max(1, drawn.size()));
    double left = Canvas.MARGIN + (above ? 0 : nameWidth + 10);
    Plot plot = new Plot(canvas, scale(), left, width - 48, thickness);
    double nameLines =
        rows.keySet().stream()
            .mapToInt(
                name -> above ? Canvas.wrap(name, width - Canvas.MARGIN - left - 4).size() : 0)
            .sum();
    double bottom = canvas.top() + rowHeight * rows.size() + Canvas.LINE * nameLines;
    canvas.horizontalAxis(plot.scale, left, plot.right, bottom);
    double top = canvas.top();
    for (Map.Entry<String, Map<String, ChartValue>> row : rows.entrySet()) {
      if (above) {
        top = canvas.paragraph(left + 4, top + GAP / 2, row.getKey()) - GAP / 2;
      } else {
        canvas.text(left - 8, top + rowHeight / 2 + 4, row.getKey(), "end", nameWidth);
      }
      if (stacked) {
        drawStack(plot, row.getValue(), top + GAP / 2);
      } else {
        drawGroup(plot, row.getKey(), drawn, top + GAP / 2);
      }
      top += rowHeight;
    }
    canvas.line(plot.x(0), canvas.top(), plot.x(0), bottom, Canvas.INK);
    return canvas.finish(bottom + Canvas.AXIS_HEIGHT);
  }

  private FittedAxis scale() {
    DoubleStream ends =
        stacked
            ? rows.values().stream()
                .mapToDouble(row -> row.values().stream().mapToDouble(ChartValue::value).sum())
            : rows.values().stream()
                .flatMap(row -> row.values().stream())
                .flatMapToDouble(v -> DoubleStream.of(v.low(), v.high()));
    return FittedAxis.fit(axis, DoubleStream.concat(ends, DoubleStream.of(0)));
  }

  private void drawStack(Plot plot, Map<String, ChartValue> row, double top) {
    double reached = 0;
    for (String name : series) {
      ChartValue part = row.get(name);
      if (part != null) {
        bar(
                plot.canvas.add("rect"),
                plot.x(reached),
                plot.x(reached + part.value()),
                top,
                plot.thickness)
            .set("fill", fill(style(name)))
            .child("title")
            .text(name + ": " + FittedAxis.label(part.value(), 4));
        reached += part.value();
      }
    }
    // On a fixed axis the stacks are shares of a whole, so their sum is not printed.
    if (axis.max() == null) {
      plot.figure(reached, reached, top);
    }
  }

  private void drawGroup(Plot plot, String category, List<String> drawn, double rowTop) {
    requireNonNull(rows.get(category))
        .forEach(
            (name, value) -> {
              double top = rowTop + plot.thickness * drawn.indexOf(name);
              bar(
                      plot.canvas.add("rect"),
                      plot.x(0),
                      plot.x(value.value()),
                      top,
                      plot.thickness - 1)
                  .set("fill", fill(style(styleByCategory ? category : name)));
              if (value.hasInterval()) {
                double middle = top + (plot.thickness - 1) / 2;
                String low = Canvas.point(plot.x(value.low()), middle);
                String high = Canvas.point(plot.x(value.high()), middle);
                String whisker = "M" + low + "m0-4v8m0-4L" + high + "m0-4v8";
                plot.canvas
                    .add("path")
                    .set("d", whisker)
                    .set("fill", "none")
                    .set("stroke", "#fff")
                    .set("stroke-width", 3);
                plot.canvas
                    .add("path")
                    .set("d", whisker)
                    .set("fill", "none")
                    .set("stroke", Canvas.INK);
              }
              plot.figure(value.value(), Math.max(0, value.high()), top);
            });
  }

  /**
   * The names that each get a style: the series, or with {@link #styleByCategory} the categories.
   */
  private List<String> styled() {
    return styleByCategory ? List.copyOf(rows.keySet()) : series;
  }

  private SeriesStyle style(String name) {
    return styles.getOrDefault(name, SeriesStyle.of(styled().indexOf(name)));
  }

  private static void definePattern(Canvas canvas, SeriesStyle style) {
    if (!style.hatch().isEmpty()) {
      SvgElement pattern =
          canvas
              .add("defs")
              .child("pattern")
              .set("id", patternId(style))
              .set("width", 8)
              .set("height", 8)
              .set("patternUnits", "userSpaceOnUse");
      pattern.child("rect").set("width", 8).set("height", 8).set("fill", style.colour());
      pattern
          .child("path")
          .set("d", style.hatch())
          .set("stroke", "#fff")
          .set("stroke-opacity", "0.75")
          .set("stroke-linecap", "square");
    }
  }

  private static String fill(SeriesStyle style) {
    return style.hatch().isEmpty() ? style.colour() : "url(#" + patternId(style) + ")";
  }

  /** The id must differ between patterns, because all charts on a page share their ids. */
  private static String patternId(SeriesStyle style) {
    return "hatch-"
        + style.colour().substring(1)
        + "-"
        + Integer.toHexString(style.hatch().hashCode());
  }

  private static SvgElement bar(
      SvgElement rect, double from, double to, double top, double height) {
    return rect.set("x", Math.min(from, to))
        .set("y", top)
        .set("width", Math.abs(to - from))
        .set("height", height);
  }

  private record Plot(
      Canvas canvas, FittedAxis scale, double left, double right, double thickness) {
    double x(double value) {
      return left + scale.share(value) * (right - left);
    }

    void figure(double value, double after, double top) {
      canvas.text(
          x(after) + 5,
          top + thickness / 2 + 3.5,
          FittedAxis.label(value, 3),
          "start",
          Canvas.USUAL_WIDTH);
    }
  }
}
