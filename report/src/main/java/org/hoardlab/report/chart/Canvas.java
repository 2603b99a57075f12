package org.hoardlab.report.chart;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** What all charts draw alike: the title, the legend, text and the horizontal axis. */
final class Canvas {
  static final double USUAL_WIDTH = 520;
  static final double MARGIN = 12;
  static final double FONT_SIZE = 12;
  static final double AXIS_HEIGHT = 46;
  static final double LINE = 15;
  static final String INK = "#1d2329";
  static final String GRID = "#e2e5e9";

  /** Without Helvetica or a similar font, a viewer falls back on a font about this much wider. */
  static final double WIDER_FONT = 1.13;

  private static final double LEGEND_ROW = 18;
  private static final double SWATCH = 30;

  private final String title;
  private final double width;
  private final SvgElement body = new SvgElement("g");
  private double top = MARGIN;

  Canvas(String title, double width) {
    this.title = title;
    this.width = width;
    double room = (width - 2 * MARGIN) / 1.15;
    for (String line : wrap(title, room)) {
      text(MARGIN, top + 10, line, "start", room).set("font-size", 13).set("font-weight", "bold");
      top += LINE;
    }
    top += title.isEmpty() ? 0 : 7;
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
    for (String name : names) {
      if (left > MARGIN && left + SWATCH + 5 + WIDER_FONT * width(name) > width - MARGIN) {
        left = MARGIN;
        top += LEGEND_ROW;
      }
      swatch.accept(name, add("g").set("transform", translate(left + SWATCH / 2, top + 6)));
      top = Math.max(top, paragraph(left + SWATCH + 5, top, name) - LINE);
      left += SWATCH + 5 + WIDER_FONT * width(name) + 8;
    }
    top += LEGEND_ROW;
  }

  /** Draws the axis along the bottom of the plot, with its grid lines. */
  void horizontalAxis(FittedAxis scale, double left, double right, double bottom) {
    double freeFrom = 0;
    for (Map.Entry<Double, String> tick : scale.ticks().entrySet()) {
      double x = left + scale.share(tick.getKey()) * (right - left);
      double half = WIDER_FONT * Math.min(width(tick.getValue()), 110) / 2;
      if (x - half >= freeFrom) {
        line(x, top(), x, bottom, GRID);
        line(x, bottom, x, bottom + 4, INK);
        text(Math.min(x, width - half - 2), bottom + 17, tick.getValue(), "middle", 110);
        freeFrom = x + half + 3;
      }
    }
    line(left, bottom, right, bottom, INK);
    text((left + right) / 2, bottom + 35, scale.axis().label(), "middle", 2 * width - left - right);
  }

  /** Draws text wrapped at the right margin, and returns the y coordinate below it. */
  double paragraph(double left, double from, String text) {
    double room = width - MARGIN - left;
    double y = from;
    for (String line : wrap(text, room)) {
      text(left, y + 10, line, "start", room);
      y += LINE;
    }
    return y;
  }

  /** Wraps text between words. Empty text gives no lines. */
  static List<String> wrap(String text, double room) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.split(" ", -1)) {
      if (!line.isEmpty() && WIDER_FONT * width(line + " " + word) > room) {
        lines.add(line);
        line = "";
      }
      line = line.isEmpty() ? word : line + " " + word;
    }
    if (!line.isEmpty()) {
      lines.add(line);
    }
    return lines;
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
    return new Drawing(title, width, Math.ceil(height), body);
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
