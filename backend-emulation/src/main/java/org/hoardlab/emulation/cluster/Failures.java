package org.hoardlab.emulation.cluster;

import java.io.EOFException;
import java.util.Objects;

/** Puts exceptions into words for the user. */
public final class Failures {
  private Failures() {}

  public static String message(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }

  public static Throwable rootCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : rootCause(cause);
  }

  /**
   * Why a connection failed. Jetty's own messages are dumps of its state, so this uses the root
   * cause.
   */
  public static String rootMessage(Throwable failure) {
    Throwable root = rootCause(failure);
    return root instanceof EOFException ? "the connection was closed" : message(root);
  }
}
