package org.hoardlab.report.chart;

import java.util.Collection;
import java.util.Map;
import java.util.function.BiConsumer;

/** What all charts draw alike: the title, the legend, text and the horizontal axis. */
final class Canvas {
  static final double WIDTH = 520;
  static final double MARGIN = 12;
  static final double FONT_SIZE = 12;
  static final double AXIS_HEIGHT = 46;
  static final String INK = "#1d2329";
  static final String GRID = "#e2e5e9";

  private static final double LEGEND_ROW = 18;
  private static final double SWATCH = 30;

  private final String title;
  private final SvgElement body = new SvgElement("g");
  private double top = MARGIN;

  Canvas(String title) {
    this.title = title;
    if (!title.isEmpty()) {
      text(MARGIN, MARGIN + 10, title, "start", (WIDTH - 2 * MARGIN) / 1.15)
          .set("font-size", 13)
          .set("font-weight", "bold");
      top += 22;
    }
  }

  SvgElement add(String tag) {
    return body.child(tag);
  }

  /** Where the free space begins. */
  double top() {
    return top + 6;
  }

  /** {@code swatch} draws a series' sample into a group whose origin is the sample's middle. */
  void legend(Collection<String> names, BiConsumer<String, SvgElement> swatch) {
    double left = MARGIN;
    double room = WIDTH - 2 * MARGIN - SWATCH - 5;
    for (String name : names) {
      double width = SWATCH + 5 + Math.min(room, width(name));
      if (left > MARGIN && left + width > WIDTH - MARGIN) {
        left = MARGIN;
        top += LEGEND_ROW;
      }
      swatch.accept(name, add("g").set("transform", translate(left + SWATCH / 2, top + 6)));
      text(left + SWATCH + 5, top + 10, name, "start", room);
      left += width + 14;
    }
    top += LEGEND_ROW;
  }

  /** Draws the axis along the bottom of the plot, with its grid lines. */
  void horizontalAxis(FittedAxis scale, double left, double right, double bottom) {
    double freeFrom = 0;
    for (Map.Entry<Double, String> tick : scale.ticks().entrySet()) {
      double x = left + scale.share(tick.getKey()) * (right - left);
      double half = Math.min(width(tick.getValue()), 110) / 2;
      if (x - half >= freeFrom) {
        line(x, top(), x, bottom, GRID);
        line(x, bottom, x, bottom + 4, INK);
        text(Math.min(x, WIDTH - half - 2), bottom + 17, tick.getValue(), "middle", 110);
        freeFrom = x + half + 6;
      }
    }
    line(left, bottom, right, bottom, INK);
    text((left + right) / 2, bottom + 35, scale.axis().label(), "middle", right - left);
  }

  SvgElement line(double x1, double y1, double x2, double y2, String colour) {
    return add("path").set("d", "M" + point(x1, y1) + "L" + point(x2, y2)).set("stroke", colour);
  }

  /** Text too wide for its room loses its middle, and shows in full as a tooltip. */
  SvgElement text(double x, double y, String text, String anchor, double room) {
    SvgElement element = add("text").set("x", x).set("y", y).set("text-anchor", anchor);
    if (width(text) <= room) {
      return element.text(text);
    }
    int[] letters = text.codePoints().toArray();
    int half = Math.max(0, (int) (letters.length * room / width(text)) - 2) / 2;
    element.child("title").text(text);
    return element.text(
        new String(letters, 0, half) + "…" + new String(letters, letters.length - half, half));
  }

  Drawing finish(double height) {
    return new Drawing(title, WIDTH, Math.ceil(height), body);
  }

  /** An estimate, since the viewer chooses the font. */
  static double width(String text) {
    return FONT_SIZE * text.codePoints().mapToDouble(Canvas::ems).sum();
  }

  static String point(double x, double y) {
    return SvgElement.pixels(x) + " " + SvgElement.pixels(y);
  }

  static String translate(double x, double y) {
    return "translate(" + point(x, y) + ")";
  }

  private static double ems(int letter) {
    if (" .,:;'()-/fijlrtI".indexOf(letter) >= 0) {
      return 0.31;
    } else if (letter > 0x2e80 || "mwMW%@".indexOf(letter) >= 0) {
      return 0.92;
    }
    return Character.isUpperCase(letter) ? 0.7 : 0.56;
  }
}
