package org.hoardlab.hoarding.selectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hoardlab.hoarding.Footprint;
import org.hoardlab.hoarding.Page;

/**
 * A priority queue of a path tree's clusters, ordered by relevance per missing byte, then by the
 * URL of the last page, then by the URLs before it. It is an indexed binary heap, so a cluster's
 * priority can be raised in place.
 */
final class ClusterQueue {
  private static final int NONE = -1;

  private final PathTree paths;
  private final long[] missing;
  private final double[] perByte;
  private final int[] heap;
  private final int[] slot;
  private int size;

  /** For each page, the paths that end there, as a linked list. */
  private final int[] firstEnding;

  private final int[] nextEnding;

  /**
   * For each shared object that is not hoarded yet, the paths on which it first occurs at the last
   * page.
   */
  private final Map<Footprint.Shared, List<Integer>> firstHaving = new HashMap<>();

  ClusterQueue(PathTree paths) {
    this.paths = paths;
    missing = new long[paths.size()];
    perByte = new double[paths.size()];
    heap = new int[paths.size()];
    slot = new int[paths.size()];
    nextEnding = new int[paths.size()];
    firstEnding = new int[paths.pageCount()];
    Arrays.fill(firstEnding, NONE);
    Arrays.fill(slot, NONE);
    // For each shared object, the latest path on which it first occurs at the last page.
    Map<Integer, Integer> latestFirst = new HashMap<>();
    for (int path = 0; path < paths.size(); path++) {
      int parent = paths.parent(path);
      Page last = paths.last(path);
      missing[path] = last.ownCost() + (parent == PathTree.ROOT ? 0 : missing[parent]);
      for (Footprint.Shared object : last.shared()) {
        if (!isPrefix(latestFirst.getOrDefault(object.id(), NONE), path)) {
          latestFirst.put(object.id(), path);
          firstHaving.computeIfAbsent(object, unused -> new ArrayList<>()).add(path);
          missing[path] += object.bytes();
        }
      }
      nextEnding[path] = firstEnding[last.index()];
      firstEnding[last.index()] = path;
      if (paths.relevance(path) != PathTree.NO_CLUSTER) {
        slot[path] = size++;
        rise(path);
      }
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  long missingBytes(int path) {
    return missing[path];
  }

  /** Removes and returns the best cluster. */
  int poll() {
    int best = heap[0];
    sinkFromTop(heap[--size]);
    slot[best] = NONE;
    return best;
  }

  /**
   * Subtracts a newly hoarded page from the missing bytes of every path that has it or its objects.
   */
  void discount(Page page) {
    for (int prefix = firstEnding[page.index()]; prefix != NONE; prefix = nextEnding[prefix]) {
      discount(prefix, page.ownCost());
    }
    for (Footprint.Shared object : page.shared()) {
      Objects.requireNonNullElse(firstHaving.remove(object), List.<Integer>of())
          .forEach(prefix -> discount(prefix, object.bytes()));
    }
  }

  /** Subtracts the bytes from a path and from all that extend it. */
  private void discount(int prefix, long bytes) {
    int path = prefix;
    do {
      missing[path] -= bytes;
      if (slot[path] != NONE) {
        rise(path);
      }
      path++;
    } while (path < paths.size() && paths.parent(path) >= prefix);
  }

  private boolean isPrefix(int prefix, int path) {
    int step = path;
    while (step > prefix && prefix != NONE) {
      step = paths.parent(step);
    }
    return step == prefix;
  }

  private void rise(int path) {
    perByte[path] = paths.relevance(path) / (double) Math.max(1, missing[path]);
    int at = slot[path];
    while (at > 0 && beats(path, heap[(at - 1) / 2])) {
      put(heap[(at - 1) / 2], at);
      at = (at - 1) / 2;
    }
    put(path, at);
  }

  private void sinkFromTop(int path) {
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && beats(heap[child + 1], heap[child])) {
        child++;
      }
      if (!beats(heap[child], path)) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    put(path, at);
  }

  private void put(int path, int at) {
    heap[at] = path;
    slot[path] = at;
  }

  private boolean beats(int a, int b) {
    if (perByte[a] != perByte[b]) {
      return perByte[a] > perByte[b];
    }
    return paths.lastIndex(a) != paths.lastIndex(b)
        ? paths.lastIndex(a) < paths.lastIndex(b)
        : a < b;
  }
}
