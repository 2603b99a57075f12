package org.hoardlab.web;

import java.util.regex.Pattern;

/** The rule for which pages can be fetched ahead of need. */
public final class Urls {
  private static final Pattern PROGRAM =
      Pattern.compile("/(?:f?cgi-bin|cgi-win)/|\\.f?cgi(?:/|$)", Pattern.CASE_INSENSITIVE);

  private Urls() {}

  /**
   * Whether a program makes the page anew for each request: the URL has a query, a folder such as
   * {@code cgi-bin}, or a {@code .cgi} file. Such a page is learned as a step of the paths through
   * it, but is never hoarded or prefetched, and takes no room in a cache.
   */
  public static boolean isDynamic(String url) {
    return url.indexOf('?') >= 0 || PROGRAM.matcher(url).find();
  }
}
