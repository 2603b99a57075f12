package org.hoardlab.emulation.node.monitoring;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.hoardlab.emulation.node.agent.ScaledClock;

/**
 * Measures for how long this process stands still, whether it is stopped, collecting garbage or
 * waiting for a processor. The agents' own timers cannot tell: none may be due while a transfer is
 * being held up.
 */
public final class PauseMeter implements AutoCloseable {
  private static final Duration INTERVAL = Duration.ofMillis(20);

  private final ScaledClock time;
  private final Histogram pauses = new Histogram(2);
  private final Thread thread = new Thread(this::sample, "hoardlab-pauses");
  private long due;
  private boolean started;
  private volatile boolean closed;

  public PauseMeter(ScaledClock time) {
    this.time = time;
    thread.setDaemon(true);
  }

  /** Only the first call counts. */
  public synchronized void start() {
    if (!started) {
      started = true;
      due = System.nanoTime() + INTERVAL.toNanos();
      thread.start();
    }
  }

  /** In scenario time. A long pause counts once for each interval that it covers. */
  public synchronized Histogram pauses() {
    if (started && !closed) {
      // The caller may have woken from a pause before the meter's thread has.
      recordIfDue();
    }
    return pauses.copy();
  }

  @Override
  public void close() {
    closed = true;
  }

  private void sample() {
    while (!closed) {
      LockSupport.parkNanos(recordIfDue());
    }
  }

  /** Returns the nanoseconds until the next sample. */
  private synchronized long recordIfDue() {
    long now = System.nanoTime();
    if (now >= due) {
      pauses.recordValueWithExpectedInterval(
          time.scaled(Duration.ofNanos(now - due)), time.scaled(INTERVAL));
      due = now + INTERVAL.toNanos();
    }
    return due - now;
  }
}
