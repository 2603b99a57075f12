package org.hoardlab.report.chart;

import org.hoardlab.report.markup.Element;

/** A chart that has been laid out, with its size in pixels. */
public record Drawing(String title, double width, double height, Element body) {

  /** An {@code svg} element that needs no style sheet. */
  public Element element() {
    Element svg =
        new Element("svg")
            .set("xmlns", "http://www.w3.org/2000/svg")
            .set("width", width)
            .set("height", height)
            .set("viewBox", "0 0 " + Element.pixels(width) + " " + Element.pixels(height))
            .set("role", "img")
            .set("aria-label", title)
            .set("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif")
            .set("font-size", Canvas.FONT_SIZE)
            .set("fill", Canvas.INK);
    svg.child("rect").set("width", width).set("height", height).set("fill", "#fff");
    return svg.append(body);
  }
}
