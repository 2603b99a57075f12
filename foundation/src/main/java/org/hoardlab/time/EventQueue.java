package org.hoardlab.time;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.hoardlab.time.TimerHeap.Event;

/** A clock in virtual time: it moves from one timer to the next as fast as they run. */
public final class EventQueue implements Clock {
  private static final long SECOND = 1_000_000_000;

  // Most timers are due far in the future. Those wait unsorted, in one list for each second, and
  // the earliest list is moved to the heap when the heap is empty. So the heap stays small however
  // many timers there are.
  private final TimerHeap heap = new TimerHeap();
  private final Map<Long, List<Event>> bySecond = new HashMap<>();
  private final Queue<Long> seconds = new PriorityQueue<>();
  private long lastSecondInHeap;
  private long now;
  private long serial;

  /** A queue that starts at time 0 and suits any number of timers. */
  public EventQueue() {}

  /** A queue that starts at the given time, and is faster if there are few timers. */
  public static EventQueue small(long start) {
    EventQueue queue = new EventQueue();
    queue.now = start;
    queue.lastSecondInHeap = Long.MAX_VALUE;
    return queue;
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public Timer at(long time, Runnable action) {
    Event event = new Event(Math.max(time, now), serial++, action);
    long second = event.time / SECOND;
    if (second <= lastSecondInHeap) {
      heap.add(event);
    } else {
      bySecond.computeIfAbsent(second, this::open).add(event);
    }
    return event;
  }

  /** When the next action is due, or {@link Long#MAX_VALUE} if there is none. */
  public long nextTime() {
    while (heap.nextTime() == Long.MAX_VALUE && !seconds.isEmpty()) {
      lastSecondInHeap = seconds.remove();
      requireNonNull(bySecond.remove(lastSecondInHeap)).forEach(heap::add);
    }
    return heap.nextTime();
  }

  /** Runs the next action, and tells whether there was one. */
  public boolean step() {
    long time = nextTime();
    if (time == Long.MAX_VALUE) {
      return false;
    }
    now = time;
    heap.take().run();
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

  private List<Event> open(long second) {
    seconds.add(second);
    return new ArrayList<>();
  }
}
