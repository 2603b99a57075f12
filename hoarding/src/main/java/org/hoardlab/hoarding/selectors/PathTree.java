package org.hoardlab.hoarding.selectors;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.hoardlab.hoarding.Page;

/**
 * A trie of the paths from the root. Paths are numbered in depth-first order, so the extensions of
 * a path follow it contiguously. Flat arrays keep millions of paths small.
 */
final class PathTree {
  static final int ROOT = -1;
  static final double NO_CLUSTER = -1;

  /** A path takes 48 bytes here and in the queue; the rest is for growing and for the graphs. */
  private static final int HEAP_BYTES_PER_PATH = 128;

  private static final int MOST_PATHS = 100_000_000;

  private final List<Page> pages;
  private int size;
  private int[] parent = new int[1024];
  private int[] page = new int[1024];
  private double[] relevance = new double[1024];

  PathTree(List<Page> pages) {
    this.pages = pages;
  }

  /** How many paths this JVM has room for. */
  static int affordablePaths() {
    return (int) Math.min(MOST_PATHS, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_PATH);
  }

  /** Adds the path that extends another by a page, and returns its number. */
  int add(int prefix, Page last, double clusterRelevance) {
    if (size == parent.length) {
      int grown = size + size / 2;
      parent = Arrays.copyOf(parent, grown);
      page = Arrays.copyOf(page, grown);
      relevance = Arrays.copyOf(relevance, grown);
    }
    parent[size] = prefix;
    page[size] = last.index();
    relevance[size] = clusterRelevance;
    return size++;
  }

  int size() {
    return size;
  }

  int pageCount() {
    return pages.size();
  }

  int parent(int path) {
    return parent[path];
  }

  int lastIndex(int path) {
    return page[path];
  }

  Page last(int path) {
    return pages.get(page[path]);
  }

  /** {@link #NO_CLUSTER} for a path that ends at a page without content. */
  double relevance(int path) {
    return relevance[path];
  }

  /** From the root onward. */
  Deque<Page> pagesOf(int path) {
    Deque<Page> along = new ArrayDeque<>();
    for (int step = path; step != ROOT; step = parent[step]) {
      along.addFirst(last(step));
    }
    return along;
  }
}
