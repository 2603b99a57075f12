package org.hoardlab.time;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Timers by time and then by order. Keys lie apart from events, so sifting reads few cache lines.
 */
final class TimerHeap {
  private static final int CHILDREN = 4;

  private long[] times = new long[16];
  private Event[] events = new Event[16];
  private final Event vacant = new Event(0, null);
  private int size;
  private int cancelled;

  /** Adds a timer, whose order must be higher than any before. */
  Timer add(long due, long order, Runnable action) {
    if (size == times.length) {
      makeRoom();
    }
    Event event = new Event(order, action);
    int slot = size++;
    // The newest event comes last among equals, so times alone decide here.
    while (slot > 0 && due < times[(slot - 1) / CHILDREN]) {
      int parent = (slot - 1) / CHILDREN;
      put(slot, times[parent], events[parent]);
      slot = parent;
    }
    put(slot, due, event);
    return event;
  }

  /** When the next action is due, or {@link Long#MAX_VALUE} if there is none. */
  long nextTime() {
    while (size > 0 && events[0].action == null) {
      cancelled--;
      removeFirst();
    }
    return size == 0 ? Long.MAX_VALUE : times[0];
  }

  /** The order of the timer whose time {@link #nextTime} has just given. */
  long nextOrder() {
    return events[0].order;
  }

  /** Removes that timer, and returns its action. */
  Runnable take() {
    Runnable action = requireNonNull(events[0].action);
    events[0].action = null;
    removeFirst();
    return action;
  }

  private void removeFirst() {
    size--;
    sink(0, times[size], events[size]);
    events[size] = vacant;
  }

  /** Throws out the cancelled events if they are many, and otherwise grows. */
  private void makeRoom() {
    if (cancelled < size / 4) {
      times = Arrays.copyOf(times, 2 * size);
      events = Arrays.copyOf(events, 2 * size);
      return;
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (events[i].action != null) {
        put(kept++, times[i], events[i]);
      }
    }
    Arrays.fill(events, kept, size, vacant);
    size = kept;
    cancelled = 0;
    for (int slot = size / CHILDREN; slot >= 0; slot--) {
      sink(slot, times[slot], events[slot]);
    }
  }

  private void sink(int from, long time, Event event) {
    int slot = from;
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

  private final class Event implements Timer {
    final long order;

    /** Null once it has run or been cancelled. */
    @Nullable Runnable action;

    Event(long order, @Nullable Runnable action) {
      this.order = order;
      this.action = action;
    }

    @Override
    public void cancel() {
      if (action != null) {
        action = null;
        cancelled++;
      }
    }
  }
}
