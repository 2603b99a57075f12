package org.hoardlab.report.chart;

import java.util.ArrayList;
import java.util.List;

/** An SVG element under construction. Text and attributes are escaped as they are added. */
public final class SvgElement {

  private final String tag;
  private final StringBuilder attributes = new StringBuilder();

  /** Child elements and escaped text. */
  private final List<Object> content = new ArrayList<>();

  public SvgElement(String tag) {
    this.tag = tag;
  }

  public SvgElement set(String attribute, String value) {
    attributes.append(' ').append(attribute).append("=\"").append(Markup.escape(value)).append('"');
    return this;
  }

  public SvgElement set(String attribute, double pixels) {
    return set(attribute, pixels(pixels));
  }

  public SvgElement text(String text) {
    content.add(Markup.escape(text));
    return this;
  }

  public SvgElement append(SvgElement child) {
    content.add(child);
    return this;
  }

  /** Appends a new element and returns it. */
  public SvgElement child(String childTag) {
    SvgElement child = new SvgElement(childTag);
    content.add(child);
    return child;
  }

  public SvgElement child(String childTag, String cssClass) {
    return child(childTag).set("class", cssClass);
  }

  /** A coordinate to a tenth of a pixel. */
  public static String pixels(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }

  @Override
  public String toString() {
    StringBuilder out = new StringBuilder();
    writeTo(out);
    return out.toString();
  }

  private void writeTo(StringBuilder out) {
    out.append('<').append(tag).append(attributes).append('>');
    for (Object part : content) {
      if (part instanceof SvgElement child) {
        child.writeTo(out);
      } else {
        out.append(part);
      }
    }
    out.append("</").append(tag).append('>');
  }
}
