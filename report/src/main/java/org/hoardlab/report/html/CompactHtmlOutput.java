package org.hoardlab.report.html;

import gg.jte.html.HtmlTemplateOutput;
import java.util.regex.Pattern;
import org.hoardlab.report.chart.Markup;
import org.jspecify.annotations.Nullable;

/**
 * Takes what a template writes. The template's own line breaks and indentation are dropped, so a
 * space that counts must stand inside a line. Values are escaped as they are in the charts.
 */
final class CompactHtmlOutput implements HtmlTemplateOutput {
  private static final Pattern LAYOUT = Pattern.compile("\r?\n *");

  private final StringBuilder html = new StringBuilder();

  @Override
  public void writeContent(String markup) {
    html.append(LAYOUT.matcher(markup).replaceAll(""));
  }

  @Override
  public void writeContent(String markup, int from, int to) {
    writeContent(markup.substring(from, to));
  }

  @Override
  public void writeUserContent(String text) {
    html.append(Markup.escape(text));
  }

  @Override
  public void writeUnsafeContent(String markup) {
    html.append(markup);
  }

  /** Does nothing, as the templates put values only in text and in quoted attributes. */
  @Override
  public void setContext(String tag, @Nullable String attribute) {}

  @Override
  public String toString() {
    return html.toString();
  }
}
