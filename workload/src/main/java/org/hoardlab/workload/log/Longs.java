package org.hoardlab.workload.log;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sparse, growing array of longs, kept in blocks so that growing copies nothing. */
final class Longs {
  private static final int BLOCK = 1 << 14;

  private final List<long @Nullable []> blocks = new ArrayList<>();
  private long bytes;

  /** Zero where nothing was set. */
  long get(int index) {
    long[] block = index / BLOCK < blocks.size() ? blocks.get(index / BLOCK) : null;
    return block == null ? 0 : block[index % BLOCK];
  }

  int getInt(int index) {
    return (int) get(index);
  }

  void set(int index, long value) {
    if (get(index) == value) {
      return;
    }
    while (blocks.size() <= index / BLOCK) {
      blocks.add(null);
    }
    long[] block = blocks.get(index / BLOCK);
    if (block == null) {
      block = new long[BLOCK];
      blocks.set(index / BLOCK, block);
      bytes += (long) Long.BYTES * BLOCK;
    }
    block[index % BLOCK] = value;
  }

  /** The memory it takes. */
  long bytes() {
    return bytes;
  }
}
