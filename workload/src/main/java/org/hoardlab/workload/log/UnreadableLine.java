package org.hoardlab.workload.log;

import org.hoardlab.input.Problem;

/** A line that is skipped and counted. Logs hold many, so this carries no stack trace. */
public final class UnreadableLine extends Exception {
  public UnreadableLine(String cause) {
    super(cause, null, false, false);
  }

  /** Says that the value is not something, as in "a time". */
  public UnreadableLine(String value, String isNot) {
    this(Problem.quote(value) + " is not " + isNot);
  }
}
