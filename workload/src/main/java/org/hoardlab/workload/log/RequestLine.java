package org.hoardlab.workload.log;

import java.util.regex.Pattern;

/** The first line of an HTTP request. Old clients leave out the version, or put spaces in URLs. */
record RequestLine(String method, String url) {
  private static final Pattern SHAPE = Pattern.compile("[A-Z]{3,8} +(?:/|\\w+://).*");

  /** A cell that has a request line, or else only a URL and no method. */
  static RequestLine in(String cell) {
    return cell.indexOf(' ') > 0 && SHAPE.matcher(cell).matches()
        ? parse(cell)
        : new RequestLine("", cell);
  }

  /** A line without a URL, as servers log for a timeout, has no method either. */
  static RequestLine parse(String text) {
    int space = text.indexOf(' ');
    int version = text.lastIndexOf(" HTTP/");
    int end = version < 0 ? text.length() : version;
    String url = space < 0 ? "" : text.substring(space, end).strip();
    return new RequestLine(url.isEmpty() ? "" : text.substring(0, space), url);
  }
}
