package org.hoardlab.hoarding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * The edges of a graph that is still learning, numbered in the order of their first use. Its
 * vertices are numbers too.
 */
final class Transitions {
  /** The source and the target of each edge, packed into one long. */
  private final LongArrayList ends = new LongArrayList();

  private final Long2IntMap byEnds = new Long2IntOpenHashMap();

  /** For each edge, the last epoch in which it was used. */
  private final IntArrayList touched = new IntArrayList();

  private final Counters uses = new Counters(0);

  void count(int source, int target, double share, long epoch) {
    int edge = byEnds.getOrDefault(pack(source, target), size());
    if (edge == size()) {
      add(source, target, 0);
      uses.append();
    }
    uses.add(edge, share);
    touched.set(edge, Math.toIntExact(epoch));
  }

  void endEpoch(Ageing ageing, boolean first) {
    uses.endEpoch(ageing, first);
  }

  int size() {
    return ends.size();
  }

  int source(int edge) {
    return (int) (ends.getLong(edge) >> Integer.SIZE);
  }

  int target(int edge) {
    return (int) ends.getLong(edge);
  }

  /** The edge's smoothed count over the closed epochs. */
  double uses(int edge) {
    return uses.value(edge);
  }

  /** The edges that were used after that epoch, with their vertices numbered anew. */
  Transitions usedAfter(long epoch, int[] newNumbers) {
    Transitions kept = new Transitions();
    for (int edge = 0; edge < size(); edge++) {
      if (touched.getInt(edge) > epoch) {
        kept.add(newNumbers[source(edge)], newNumbers[target(edge)], touched.getInt(edge));
        kept.uses.append(uses, edge);
      }
    }
    return kept;
  }

  private void add(int source, int target, int epoch) {
    byEnds.put(pack(source, target), size());
    ends.add(pack(source, target));
    touched.add(epoch);
  }

  private static long pack(int source, int target) {
    return (long) source << Integer.SIZE | target;
  }
}
