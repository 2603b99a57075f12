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
  /**
   * Throws if Ctrl-C was pressed. It is for the waits during start-up, when there are no results to
   * save.
   */
  public void stopIfInterrupted() {
    if (interrupted.getAsBoolean()) {
      throw new IllegalStateException("interrupted");
    }
  }
}
