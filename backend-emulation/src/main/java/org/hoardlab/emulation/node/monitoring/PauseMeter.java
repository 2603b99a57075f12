package org.hoardlab.emulation.node.monitoring;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.hoardlab.emulation.node.agent.ScaledClock;

/**
 * Measures how long this process stalls, whether it is suspended, collecting garbage or waiting for
 * a CPU. The lag of the agents' timers can miss a stall, because no timer need be due while a
 * transfer is delayed.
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

  /** Starts sampling. Later calls do nothing. */
  public synchronized void start() {
    if (!started) {
      started = true;
      due = System.nanoTime() + INTERVAL.toNanos();
      thread.start();
    }
  }

  /**
   * The pauses so far, in scenario time. A long pause counts once for each sampling interval that
   * it covers.
   */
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
