package org.hoardlab.energy;

/**
 * Follows one radio through a run, to tell how long each transfer has to wait for it. Any thread
 * may call it.
 */
public final class RadioState {
  private final RadioPower power;
  private int underWay;
  private long readyAt = Long.MIN_VALUE / 2;
  private long lastEnd = Long.MIN_VALUE / 2;

  public RadioState(RadioPower power) {
    this.power = power;
  }

  /**
   * Notes that a transfer is asked for, and returns the nanoseconds until it may start. Each call
   * is followed by one of {@link #end}.
   */
  public synchronized long begin(long now) {
    if (underWay++ == 0 && now > readyAt) {
      readyAt = now + power.promotionAfter(now - Math.max(lastEnd, readyAt)).duration().toNanos();
    }
    return Math.max(0, readyAt - now);
  }

  /** When the radio was last in use, not counting the transfers under way. */
  public synchronized long lastEnd() {
    return lastEnd;
  }

  public synchronized boolean isIdle() {
    return underWay == 0;
  }

  /** Notes that the radio was on for a scan or an association. */
  public synchronized void wasOnUntil(long time) {
    lastEnd = time;
  }

  /**
   * Notes that a transfer is over, even if it never started, and tells whether it was the last
   * under way.
   */
  public synchronized boolean end(long now) {
    if (underWay == 0) {
      throw new IllegalStateException("no transfer is under way");
    }
    lastEnd = Math.max(lastEnd, now);
    return --underWay == 0;
  }
}
