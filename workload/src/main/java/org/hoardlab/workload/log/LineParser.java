package org.hoardlab.workload.log;

import java.util.List;

/** Turns the lines of one log into requests. */
public interface LineParser {
  /** What a line stands for. */
  enum Level {
    /** A request for a document or for one of its objects. */
    REQUESTS,
    /** A row with just the plain format's columns: a page view, unless the user says otherwise. */
    PLAIN,
    /** A page view whose objects are already counted. */
    PAGES
  }

  /**
   * Reads one line.
   *
   * @throws IllegalArgumentException if the line shows that the whole file is ambiguous
   */
  LoggedRequest parse(String line) throws UnreadableLine, IllegalArgumentException;

  /** Whether the line by which the format was recognised is a header, and no request. */
  default boolean hasHeader() {
    return false;
  }

  /**
   * Handles a line that is not a request, such as a comment, and returns whether it was such a
   * line.
   */
  default boolean takeDirective(String line) throws UnreadableLine {
    return false;
  }

  /** Sees the log's first lines before any is parsed, to learn what their fields hold. */
  default void preview(List<String> lines) {}

  /** Says which of the last line's other fields were used for what, as in "status from 'sc'". */
  default List<String> otherFields() {
    return List.of();
  }

  /** Names the field that gave the last line's user, to complete "users from ...". */
  default String userField() {
    return "its own field";
  }

  default Level level() {
    return Level.REQUESTS;
  }
}
