package org.hoardlab.report.chart;

/** A chart that has been laid out, with its size in pixels. */
public record Drawing(String title, double width, double height, SvgElement body) {

  /** An {@code svg} element that needs no style sheet. */
  public SvgElement element() {
    SvgElement svg =
        new SvgElement("svg")
            .set("xmlns", "http://www.w3.org/2000/svg")
            .set("width", width)
            .set("height", height)
            .set("viewBox", "0 0 " + SvgElement.pixels(width) + " " + SvgElement.pixels(height))
            .set("role", "img")
            .set("aria-label", title)
            .set("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif")
            .set("font-size", Canvas.FONT_SIZE)
            .set("fill", Canvas.INK);
    svg.child("rect").set("width", width).set("height", height).set("fill", "#fff");
    return svg.append(body);
  }
}
