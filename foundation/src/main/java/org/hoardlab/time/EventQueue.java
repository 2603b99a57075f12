package org.hoardlab.time;

/** A clock in virtual time: it moves from one timer to the next as fast as they run. */
public final class EventQueue implements Clock {
  private static final long SOON = 1_000_000_000;

  // Most timers that run were set moments before, and most that wait are far off. Kept apart, the
  // former stay in the processor's cache however many of the latter there are.
  private final TimerHeap soon = new TimerHeap();
  private final TimerHeap later = new TimerHeap();
  private long now;
  private long serial;

  @Override
  public long now() {
    return now;
  }

  @Override
  public Timer at(long time, Runnable action) {
    long due = Math.max(time, now);
    return (due - now < SOON ? soon : later).add(due, serial++, action);
  }

  /** When the next action is due, or {@link Long#MAX_VALUE} if there is none. */
  public long nextTime() {
    return Math.min(soon.nextTime(), later.nextTime());
  }

  /** Runs the next action, and tells whether there was one. */
  public boolean step() {
    long first = soon.nextTime();
    long second = later.nextTime();
    if (Math.min(first, second) == Long.MAX_VALUE) {
      return false;
    }
    boolean isSoon = first < second || (first == second && soon.nextOrder() < later.nextOrder());
    now = Math.min(first, second);
    (isSoon ? soon : later).take().run();
    return true;
  }

  /** Runs every action due up to and including that time, then moves the clock there. */
  public void runUntil(long time) {
    while (nextTime() <= time && step()) {}
    now = Math.max(now, time);
  }

  /** Runs until no action is left. */
  public void run() {
    while (step()) {}
  }
}
