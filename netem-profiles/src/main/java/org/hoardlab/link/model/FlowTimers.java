package org.hoardlab.link.model;

import static org.hoardlab.link.model.Link.NEVER;

import java.util.Arrays;

/**
 * The TCP timers of one link's flows. A deadline changes with nearly every packet and seldom comes
 * due, so the deadlines lie unsorted in one array.
 */
final class FlowTimers {
  /** The slot of a flow that has none. */
  static final int NO_SLOT = -1;

  private static final Flow[] NO_FLOWS = {};
  private static final long[] NO_DEADLINES = {};

  private Flow[] flows = NO_FLOWS;
  private long[] deadlines = NO_DEADLINES;
  private int size;
  private long next = NEVER;

  /** No timer is due before this. */
  long next() {
    return next;
  }

  /** Notes when the flow's next timer is due, or that it has none. */
  void set(Flow flow, long deadline) {
    if (flow.timerSlot == NO_SLOT && deadline != NEVER) {
      if (size == flows.length) {
        flows = Arrays.copyOf(flows, Math.max(2, 2 * size));
        deadlines = Arrays.copyOf(deadlines, flows.length);
      }
      flow.timerSlot = size;
      flows[size++] = flow;
    }
    next = Math.min(next, deadline);
    postpone(flow, deadline);
  }

  /** The same for a deadline that is no earlier than the last. */
  void postpone(Flow flow, long deadline) {
    if (flow.timerSlot != NO_SLOT) {
      deadlines[flow.timerSlot] = deadline;
    }
  }

  /** Runs the timers that are due at {@link #next}, and forgets the flows that have none left. */
  void runNext() {
    long now = next;
    long earliest = NEVER;
    next = NEVER;
    for (int slot = size - 1; slot >= 0; slot--) {
      long deadline = deadlines[slot];
      if (deadline <= now) {
        deadline = flows[slot].runTimers(now);
        deadlines[slot] = deadline;
      }
      if (deadline == NEVER) {
        remove(slot);
      }
      earliest = Math.min(earliest, deadline);
    }
    next = Math.min(next, earliest);
  }

  private void remove(int slot) {
    Flow removed = flows[slot];
    flows[slot] = flows[--size];
    deadlines[slot] = deadlines[size];
    flows[slot].timerSlot = slot;
    removed.timerSlot = NO_SLOT;
    if (size == 0) {
      flows = NO_FLOWS;
      deadlines = NO_DEADLINES;
    }
  }
}
