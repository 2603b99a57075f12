package org.hoardlab.workload.log;

/** Turns the lines of one log into requests. */
interface LineFormat {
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
  Request parse(String line) throws UnreadableLine;

  default Level level() {
    return Level.REQUESTS;
  }
}
