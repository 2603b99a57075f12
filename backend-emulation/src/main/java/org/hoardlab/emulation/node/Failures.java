package org.hoardlab.emulation.node;

import java.io.EOFException;
import java.util.Objects;

/** Puts exceptions into words for the user. */
final class Failures {
  private Failures() {}

  static String message(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }

  /** Jetty's own messages are dumps of its state, so the root cause is told, or else its kind. */
  static String rootMessage(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null) {
      return rootMessage(cause);
    }
    return failure instanceof EOFException ? "the connection was closed" : message(failure);
  }
}
