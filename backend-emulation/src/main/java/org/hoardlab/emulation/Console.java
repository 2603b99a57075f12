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
   * Throws if Ctrl-C was pressed. The waits during start-up call this method, since there are no
   * results to save yet.
   */
  public void stopIfInterrupted() {
    if (interrupted.getAsBoolean()) {
      throw new IllegalStateException("interrupted");
    }
  }
}
