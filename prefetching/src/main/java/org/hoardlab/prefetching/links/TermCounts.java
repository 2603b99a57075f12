package org.hoardlab.prefetching.links;

/**
 * Three counters for each hashed term, in flat arrays: every device has such a table, and boxed
 * maps would take five times the memory. The term 0 marks a free slot.
 */
final class TermCounts {
  static final int PAGES = 0;
  static final int SHOWN = 1;
  static final int CLICKED = 2;
  private static final int COUNTERS = 3;

  private long[] terms = new long[8];
  private int[] counts = new int[terms.length * COUNTERS];
  private int size;

  int get(long term, int counter) {
    return counts[slot(term) * COUNTERS + counter];
  }

  void increment(long[] each, int counter) {
    for (long term : each) {
      int slot = slot(term);
      counts[slot * COUNTERS + counter]++;
      if (terms[slot] == 0) {
        terms[slot] = term;
        if (++size > terms.length / 4 * 3) {
          grow();
        }
      }
    }
  }

  private int slot(long term) {
    int mask = terms.length - 1;
    int slot = Long.hashCode(term) & mask;
    while (terms[slot] != 0 && terms[slot] != term) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldTerms = terms;
    int[] oldCounts = counts;
    terms = new long[oldTerms.length * 2];
    counts = new int[oldCounts.length * 2];
    for (int old = 0; old < oldTerms.length; old++) {
      if (oldTerms[old] != 0) {
        int slot = slot(oldTerms[old]);
        terms[slot] = oldTerms[old];
        System.arraycopy(oldCounts, old * COUNTERS, counts, slot * COUNTERS, COUNTERS);
      }
    }
  }
}
