package org.hoardlab.workload.log;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Row numbers grouped by a small key, in linear time and keeping their order within a group. */
final class Groups {
  private final int[] rows;
  private final int[] starts;

  Groups(int[] rows, int keys, IntUnaryOperator key) {
    starts = new int[keys + 1];
    int[] keyAt = Arrays.stream(rows).map(key).toArray();
    for (int k : keyAt) {
      starts[k + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    this.rows = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      this.rows[next[keyAt[i]]++] = rows[i];
    }
  }

  /** Every row, one group after another. */
  int[] all() {
    return rows;
  }

  int[] of(int key) {
    return Arrays.copyOfRange(rows, starts[key], starts[key + 1]);
  }

  /** The keys that have rows. */
  int[] keys() {
    return IntStream.range(0, starts.length - 1)
        .filter(key -> starts[key] < starts[key + 1])
        .toArray();
  }
}
