package org.hoardlab.report;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Encoded rows that wait to be put in order of time. Sorting these is much cheaper than sorting
 * their measurements, which lie scattered in memory.
 */
final class HeldRows {
  /** Takes a part of an array. */
  interface Sink {
    void take(byte[] bytes, int offset, int length);
  }

  private byte[] bytes = {};
  private int size;
  private final IntArrayList ends = new IntArrayList();
  private final LongArrayList times = new LongArrayList();

  void append(byte[] more, int length) {
    if (size + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.addExact(size + length, size / 2));
    }
    System.arraycopy(more, 0, bytes, size, length);
    size += length;
  }

  /** Ends a row whose last {@code pending} bytes have not been appended yet. */
  void endRow(long time, int pending) {
    ends.add(size + pending);
    times.add(time);
  }

  /** Gives the sink each row, and forgets them. Rows of equal times keep their order. */
  void drain(Sink sink) {
    int[] order = IntStream.range(0, times.size()).toArray();
    LongArrays.radixSortIndirect(order, times.elements(), 0, order.length, true);
    for (int row : order) {
      int start = row == 0 ? 0 : ends.getInt(row - 1);
      sink.take(bytes, start, ends.getInt(row) - start);
    }
    size = 0;
    ends.clear();
    times.clear();
  }
}
