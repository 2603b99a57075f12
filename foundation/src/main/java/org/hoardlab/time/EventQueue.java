package org.hoardlab.time;

import java.util.PriorityQueue;

/** A clock in virtual time: it moves from one timer to the next as fast as they run. */
public final class EventQueue implements Clock {
  private final PriorityQueue<Event> events = new PriorityQueue<>();
  private long now;
  private long serial;

  @Override
  public long now() {
    return now;
  }

  @Override
  public Timer at(long time, Runnable action) {
    Event event = new Event(Math.max(time, now), serial++, action);
    events.add(event);
    return event;
  }

  /** When the next action is due, or {@link Long#MAX_VALUE} if there is none. */
  public long nextTime() {
    while (!events.isEmpty() && events.element().cancelled) {
      events.remove();
    }
    return events.isEmpty() ? Long.MAX_VALUE : events.element().time;
  }

  /** Runs the next action, and tells whether there was one. */
  public boolean step() {
    if (nextTime() == Long.MAX_VALUE) {
      return false;
    }
    Event event = events.remove();
    now = event.time;
    event.action.run();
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

  private static final class Event implements Timer, Comparable<Event> {
    final long time;
    final long serial;
    final Runnable action;
    boolean cancelled;

    Event(long time, long serial, Runnable action) {
      this.time = time;
      this.serial = serial;
      this.action = action;
    }

    @Override
    public void cancel() {
      cancelled = true;
    }

    @Override
    public int compareTo(Event other) {
      return time != other.time
          ? Long.compare(time, other.time)
          : Long.compare(serial, other.serial);
    }
  }
}
