package org.hoardlab.emulation;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The user at the terminal.
 *
 * @param tell takes a line for standard error
 * @param interrupted whether Ctrl-C was pressed
 */
public record Console(Consumer<String> tell, BooleanSupplier interrupted, boolean verbose) {
  /** For the waits before there are any results to save. */
  public void stopIfInterrupted() {
    if (interrupted.getAsBoolean()) {
      throw new IllegalStateException("interrupted");
    }
  }
}
