package org.hoardlab.time;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A heap of timers, ordered by time and then by the order in which they were set. The sort keys are
 * in arrays of their own, so that sifting reads few cache lines.
 */
final class TimerHeap {
  private static final int CHILDREN = 4;

  private long[] times = new long[16];
  private Event[] events = new Event[16];
  private final Event vacant = new Event(0, 0, null);
  private int size;

  /**
   * Adds a timer, whose sequence number must be higher than that of any other timer with the same
   * time.
   */
  void add(Event event) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      events = Arrays.copyOf(events, 2 * size);
    }
    int slot = size++;
    // A new event comes last among those of its time, so only times need comparing here.
    while (slot > 0 && event.time < times[(slot - 1) / CHILDREN]) {
      int parent = (slot - 1) / CHILDREN;
      put(slot, times[parent], events[parent]);
      slot = parent;
    }
    put(slot, event.time, event);
  }

  /** When the next action is due, or {@link Long#MAX_VALUE} if there is none. */
  long nextTime() {
    while (size > 0 && events[0].action == null) {
      removeFirst();
    }
    return size == 0 ? Long.MAX_VALUE : times[0];
  }

  /** Removes the timer whose time {@link #nextTime} has just given, and returns its action. */
  Runnable take() {
    Runnable action = requireNonNull(events[0].action);
    events[0].cancel();
    removeFirst();
    return action;
  }

  private void removeFirst() {
    size--;
    sink(times[size], events[size]);
    events[size] = vacant;
  }

  private void sink(long time, Event event) {
    int slot = 0;
    for (int first = slot * CHILDREN + 1; first < size; first = slot * CHILDREN + 1) {
      int least = first;
      for (int child = first + 1; child < Math.min(first + CHILDREN, size); child++) {
        if (precedes(child, times[least], events[least])) {
          least = child;
        }
      }
      if (!precedes(least, time, event)) {
        break;
      }
      put(slot, times[least], events[least]);
      slot = least;
    }
    put(slot, time, event);
  }

  private boolean precedes(int slot, long time, Event event) {
    return times[slot] < time || (times[slot] == time && events[slot].order < event.order);
  }

  private void put(int slot, long time, Event event) {
    times[slot] = time;
    events[slot] = event;
  }

  static final class Event implements Timer {
    final long time;
    private final long order;

    /** Null once it has run or been cancelled. */
    private @Nullable Runnable action;

    Event(long time, long order, @Nullable Runnable action) {
      this.time = time;
      this.order = order;
      this.action = action;
    }

    @Override
    public void cancel() {
      action = null;
    }
  }
}
