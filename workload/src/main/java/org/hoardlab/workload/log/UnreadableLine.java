package org.hoardlab.workload.log;

import org.hoardlab.input.Problem;

/** A line that is skipped and counted. Logs hold many, so this carries no stack trace. */
final class UnreadableLine extends Exception {
  UnreadableLine(String cause) {
    super(cause, null, false, false);
  }

  UnreadableLine(String value, String isNot) {
    this(Problem.quote(value) + " is not " + isNot);
  }
}
