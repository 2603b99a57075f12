package org.hoardlab.report.markup;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** An HTML or SVG element under construction. Text and attributes are escaped as they are added. */
public final class Element {
  private static final Set<String> VOID = Set.of("meta", "link", "input");

  private final String tag;
  private final StringBuilder attributes = new StringBuilder();

  /** Child elements and finished markup. */
  private final List<Object> content = new ArrayList<>();

  public Element(String tag) {
    this.tag = tag;
  }

  public Element set(String attribute, String value) {
    attributes.append(' ').append(attribute).append("=\"").append(escape(value)).append('"');
    return this;
  }

  public Element set(String attribute, double pixels) {
    return set(attribute, pixels(pixels));
  }

  public Element text(String text) {
    content.add(escape(text));
    return this;
  }

  /** Adds markup as it is, so it must never hold text from a user. */
  public Element trusted(String markup) {
    content.add(markup);
    return this;
  }

  public Element append(Element child) {
    content.add(child);
    return this;
  }

  /** Appends a new element and returns it. */
  public Element child(String childTag) {
    Element child = new Element(childTag);
    content.add(child);
    return child;
  }

  public Element child(String childTag, String cssClass) {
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
      if (part instanceof Element child) {
        child.writeTo(out);
      } else {
        out.append(part);
      }
    }
    if (!VOID.contains(tag)) {
      out.append("</").append(tag).append('>');
    }
  }

  private static String escape(String text) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                default -> out.appendCodePoint(allowedInXml(c) ? c : 0xfffd);
              }
            });
    return out.toString();
  }

  private static boolean allowedInXml(int c) {
    return c == '\n'
        || c == '\t'
        || (c >= ' ' && c < 0xd800)
        || (c >= 0xe000 && c < 0xfffe)
        || c > 0xffff;
  }
}
