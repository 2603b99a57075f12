package org.hoardlab.run;

import java.util.Objects;

/** Describes to the user the failure that ended a run. */
public final class Failure {
  private Failure() {}

  public static String describe(Throwable failure) {
    if (!(failure instanceof OutOfMemoryError)) {
      return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
    return "out of memory with a heap of %s MB; allow more, as in HOARDLAB_OPTS=-Xmx%sg, or use fewer devices, pages, trials or --threads, or a shorter duration"
        .formatted(
            Runtime.getRuntime().maxMemory() >> 20, 2 + (Runtime.getRuntime().maxMemory() >> 29));
  }
}
