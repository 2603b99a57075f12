package org.hoardlab.link.model;

import java.util.Arrays;

/**
 * The segments that are neither acknowledged nor known to be lost, numbered in the order of
 * sending.
 */
final class SentLog {
  private static final long[] EMPTY = {};
  private static final int FIELDS = 3;
  private static final int LENGTH_BITS = 11;

  // A ring buffer with three longs for each segment: its start, length and loss flag packed
  // together; its send time; and the receiver's cumulative ACK after its arrival.
  private long[] ring = EMPTY;
  private int capacity;
  private int first;
  private int size;

  void add(long time, long start, int length, boolean lost) {
    if (size == capacity) {
      grow();
    }
    int index = index(first + size++);
    ring[index] = (start << LENGTH_BITS | length) << 1 | (lost ? 1 : 0);
    ring[index + 1] = time;
  }

  void removeBefore(int serial) {
    size -= serial - first;
    first = serial;
  }

  int first() {
    return first;
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  long start(int serial) {
    return ring[index(serial)] >>> (LENGTH_BITS + 1);
  }

  long end(int serial) {
    long segment = ring[index(serial)] >>> 1;
    return (segment >>> LENGTH_BITS) + (segment & ((1 << LENGTH_BITS) - 1));
  }

  boolean isLost(int serial) {
    return (ring[index(serial)] & 1) != 0;
  }

  long time(int serial) {
    return ring[index(serial) + 1];
  }

  long receivedThen(int serial) {
    return ring[index(serial) + 2];
  }

  void setReceivedThen(int serial, long received) {
    ring[index(serial) + 2] = received;
  }

  private int index(int serial) {
    return (serial & (capacity - 1)) * FIELDS;
  }

  /**
   * Doubles the ring. The old content is copied into both halves, so that each serial is found at
   * its new index, whichever half that is in.
   */
  private void grow() {
    int old = ring.length;
    capacity = Math.max(4, 2 * capacity);
    ring = Arrays.copyOf(ring, capacity * FIELDS);
    System.arraycopy(ring, 0, ring, old, old);
  }
}
