package org.hoardlab.testing;

import java.time.Duration;
import java.util.function.Supplier;

/** Waits for what another thread or process does. */
public final class Await {
  /** A condition whose test may throw. */
  public interface Condition<E extends Exception> {
    boolean holds() throws E;
  }

  private Await() {}

  /** Polls the condition, and fails the test if it does not hold within the limit. */
  public static <E extends Exception> void until(
      Duration limit, Supplier<String> what, Condition<E> condition)
      throws E, InterruptedException {
    long deadline = System.nanoTime() + limit.toNanos();
    while (!condition.holds()) {
      if (System.nanoTime() - deadline >= 0) {
        throw new AssertionError("waited " + limit.toSeconds() + " s for " + what.get());
      }
      Thread.sleep(100);
    }
  }
}
