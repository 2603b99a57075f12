package org.hoardlab.report.chart;

/** Keeps users' text from becoming markup in SVG and HTML. */
public final class Markup {
  private Markup() {}

  /** For the text of an element, or an attribute in double quotes. */
  public static String escape(String text) {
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
