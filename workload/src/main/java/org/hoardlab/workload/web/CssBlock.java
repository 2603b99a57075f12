package org.hoardlab.workload.web;

import java.util.ArrayList;
import java.util.List;

/**
 * One statement of CSS: a rule, or a declaration, which has no body.
 *
 * @param head what stands before the braces or the semicolon
 * @param body what stands between the braces
 */
record CssBlock(String head, String body) {
  /**
   * The statements of a sheet or of a body, without comments. Like a browser, it refuses nothing.
   */
  static List<CssBlock> parse(String css) {
    List<CssBlock> blocks = new ArrayList<>();
    StringBuilder head = new StringBuilder();
    StringBuilder body = new StringBuilder();
    int braces = 0;
    for (int at = 0, next; at < css.length(); at = next) {
      char first = css.charAt(at);
      next = endOfToken(css, at);
      braces = Math.max(0, braces + (first == '{' ? 1 : first == '}' ? -1 : 0));
      if (braces == 0 && (first == '}' || first == ';')) {
        blocks.add(new CssBlock(head.toString().strip(), body.toString()));
        head.setLength(0);
        body.setLength(0);
      } else if (!css.startsWith("/*", at) && !(braces == 1 && first == '{')) {
        (braces == 0 ? head : body).append(css, at, next);
      }
    }
    blocks.add(new CssBlock(head.toString().strip(), body.toString()));
    blocks.removeIf(block -> block.head.isEmpty());
    return blocks;
  }

  /** Splits a list at the commas that are outside brackets and strings. */
  static List<String> split(String list) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0, next; at < list.length(); at = next) {
      next = endOfToken(list, at);
      depth += "([".indexOf(list.charAt(at)) >= 0 ? 1 : ")]".indexOf(list.charAt(at)) >= 0 ? -1 : 0;
      if (depth <= 0 && list.charAt(at) == ',') {
        parts.add(list.substring(start, at).strip());
        start = next;
      }
    }
    parts.add(list.substring(start).strip());
    return parts;
  }

  /**
   * The end of the token at this position. A comment, a string, an escape or an unquoted URL is one
   * token.
   */
  private static int endOfToken(String css, int at) {
    char first = css.charAt(at);
    if (css.startsWith("/*", at)) {
      return after(css, "*/", at + 2);
    } else if (css.regionMatches(true, at, "url(", 0, 4)
        && at + 4 < css.length()
        && "\"' ".indexOf(css.charAt(at + 4)) < 0) {
      return after(css, ")", at);
    } else if (first == '"' || first == '\'') {
      int end = at + 1;
      while (end < css.length() && css.charAt(end) != first && css.charAt(end) != '\n') {
        end += css.charAt(end) == '\\' ? 2 : 1;
      }
      return Math.min(css.length(), end + 1);
    }
    return Math.min(css.length(), at + (first == '\\' ? 2 : 1));
  }

  private static int after(String css, String end, int from) {
    int found = css.indexOf(end, from);
    return found < 0 ? css.length() : found + end.length();
  }
}
