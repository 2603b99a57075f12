package org.hoardlab.link.model;

import java.util.Arrays;

/** A set of byte positions, held as sorted ranges that do not touch. */
final class Ranges {
  private static final long[] EMPTY = {};

  /** The ranges' bounds, as start, end, start, end and so on. */
  private long[] bounds = EMPTY;

  private int length;

  boolean isEmpty() {
    return length == 0;
  }

  long firstStart() {
    return bounds[0];
  }

  long firstEnd() {
    return bounds[1];
  }

  boolean contains(long position) {
    int found = Arrays.binarySearch(bounds, 0, length, position);
    return (found >= 0 ? found : -found) % 2 == 0;
  }

  void add(long start, long end) {
    int to = length;
    while (to > 0 && bounds[to - 2] > end) {
      to -= 2;
    }
    int from = to;
    while (from > 0 && bounds[from - 1] >= start) {
      from -= 2;
    }
    long mergedStart = from < to ? Math.min(start, bounds[from]) : start;
    long mergedEnd = from < to ? Math.max(end, bounds[to - 1]) : end;
    if (length == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * length + 4);
    }
    System.arraycopy(bounds, to, bounds, from + 2, length - to);
    length += from + 2 - to;
    bounds[from] = mergedStart;
    bounds[from + 1] = mergedEnd;
  }

  /** Removes the first range up to that position, which lies within it or at its end. */
  void removeBelow(long position) {
    bounds[0] = position;
    if (position == bounds[1]) {
      length -= 2;
      System.arraycopy(bounds, 2, bounds, 0, length);
    }
  }
}
