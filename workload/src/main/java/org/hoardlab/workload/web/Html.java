package org.hoardlab.workload.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Supplier;

/** The markup of made-up documents. */
final class Html {
  private static final String TAIL = "</p></body></html>";

  private final StringBuilder markup = new StringBuilder();

  Html(String title) {
    markup
        .append("<!DOCTYPE html><html><head><title>")
        .append(escape(title))
        .append("</title>")
        // Without an icon of its own, a browser would request one that is no part of the page.
        .append("<link rel=icon href=data:,></head><body><h1>")
        .append(escape(title))
        .append("</h1>");
  }

  Html link(String before, String url, String anchor, String after) {
    markup
        .append("<p>")
        .append(before)
        .append(" <a href=\"")
        .append(escape(url))
        .append("\">")
        .append(anchor)
        .append("</a> ")
        .append(after)
        .append("</p>");
    return this;
  }

  Html embed(String url) {
    String quoted = "\"" + escape(url) + "\"";
    markup.append(
        switch (ContentTypes.of(url)) {
          case "text/css" -> "<link rel=stylesheet href=" + quoted + ">";
          case "text/javascript" -> "<script src=" + quoted + "></script>";
          default -> "<img src=" + quoted + ">";
        });
    return this;
  }

  /** The least size of a document with this markup. */
  int length() {
    return head().length + TAIL.length();
  }

  /** All that comes before the filler text. */
  byte[] head() {
    return (markup + "<p>").getBytes(UTF_8);
  }

  /** A document of the page's size. The filler must be ASCII, as it may be cut anywhere. */
  static Resource document(WebPage page, Supplier<Html> markup, String filler) {
    return new Padded(
        ContentTypes.HTML + "; charset=utf-8",
        page.document(),
        () -> markup.get().head(),
        filler,
        TAIL);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
