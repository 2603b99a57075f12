package org.hoardlab.link.model;

import static org.hoardlab.link.model.Link.NEVER;

import java.util.Arrays;

/**
 * The TCP timers of one link's flows. A deadline changes with nearly every packet and seldom
 * expires, so an unsorted array is cheaper than a heap. Each block of the array caches its minimum,
 * and a search rescans only the blocks that have changed.
 */
final class FlowTimers {
  /** The slot of a flow without a pending timer. */
  static final int NO_SLOT = -1;

  private static final Flow[] NO_FLOWS = {};
  private static final long[] NO_DEADLINES = {};

  private static final int BLOCK = 32;
  private static final long CHANGED = -1;

  private Flow[] flows = NO_FLOWS;
  private long[] deadlines = NO_DEADLINES;

  /** For each block, its earliest deadline, or {@link #CHANGED}. */
  private long[] earliestOfBlock = NO_DEADLINES;

  private int size;
  private long next = NEVER;

  /** A lower bound on the earliest deadline. */
  long next() {
    return next;
  }

  /** Sets the deadline of the flow's next timer, or clears it. */
  void set(Flow flow, long deadline) {
    if (flow.timerSlot == NO_SLOT && deadline != NEVER) {
      if (size == flows.length) {
        flows = Arrays.copyOf(flows, Math.max(2, 2 * size));
        deadlines = Arrays.copyOf(deadlines, flows.length);
        earliestOfBlock = Arrays.copyOf(earliestOfBlock, (flows.length + BLOCK - 1) / BLOCK);
      }
      flow.timerSlot = size;
      flows[size++] = flow;
    }
    next = Math.min(next, deadline);
    postpone(flow, deadline);
  }

  /** A cheaper {@link #set}, for a deadline that is no earlier than the flow's previous one. */
  void postpone(Flow flow, long deadline) {
    if (flow.timerSlot != NO_SLOT) {
      deadlines[flow.timerSlot] = deadline;
      earliestOfBlock[flow.timerSlot / BLOCK] = CHANGED;
    }
  }

  /** Runs the timers that are due at {@link #next}, and forgets the flows that have none left. */
  void runNext() {
    long now = next;
    long earliest = NEVER;
    next = NEVER;
    for (int block = (size + BLOCK - 1) / BLOCK - 1; block >= 0; block--) {
      long known = earliestOfBlock[block];
      earliest = Math.min(earliest, known > now ? known : runBlock(block, now));
    }
    next = Math.min(next, earliest);
    if (size == 0) {
      flows = NO_FLOWS;
      deadlines = NO_DEADLINES;
      earliestOfBlock = NO_DEADLINES;
    }
  }

  private long runBlock(int block, long now) {
    long earliest = NEVER;
    earliestOfBlock[block] = NEVER;
    for (int slot = Math.min(size, (block + 1) * BLOCK) - 1; slot >= block * BLOCK; slot--) {
      if (deadlines[slot] <= now) {
        postpone(flows[slot], flows[slot].runTimers(now));
      }
      earliest = Math.min(earliest, deadlines[slot]);
      if (deadlines[slot] == NEVER) {
        remove(slot);
      }
    }
    earliestOfBlock[block] = Math.min(earliestOfBlock[block], earliest);
    return earliest;
  }

  private void remove(int slot) {
    Flow removed = flows[slot];
    Flow last = flows[--size];
    flows[slot] = last;
    last.timerSlot = slot;
    postpone(last, deadlines[size]);
    earliestOfBlock[size / BLOCK] = CHANGED;
    removed.timerSlot = NO_SLOT;
  }
}
