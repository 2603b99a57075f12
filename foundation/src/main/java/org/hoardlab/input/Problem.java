package org.hoardlab.input;

/**
 * One thing wrong with a user's input.
 *
 * @param source the file or option, as the user named it
 * @param line counted from 1, or 0 where no line is to blame
 */
public record Problem(String source, long line, String cause) {
  /** A piece of the user's text for a message: quoted, cut short, and without control codes. */
  public static String quote(String text) {
    String start = text.length() > 60 ? text.substring(0, 57) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }

  @Override
  public String toString() {
    return source + (line > 0 ? ":" + line : "") + ": " + cause;
  }
}
