package org.hoardlab.device;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.function.IntConsumer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.units.Bytes;

/** Which pages the browser cache's room is spent on. The least recently used goes first. */
final class BrowserCache {
  private final Catalog catalog;
  private final long capacity;

  private final IntLinkedOpenHashSet pages = new IntLinkedOpenHashSet();

  private long used;

  BrowserCache(Catalog catalog, Bytes capacity) {
    this.catalog = catalog;
    this.capacity = capacity.count();
  }

  boolean holds(int page) {
    return pages.contains(page);
  }

  void forEach(IntConsumer action) {
    pages.forEach(action);
  }

  boolean canHold(int page) {
    return catalog.storable(page) && catalog.size(page) <= capacity;
  }

  /** Makes a page that it holds the most recently used. */
  void touch(int page) {
    pages.addAndMoveToLast(page);
  }

  /** Tells whether the page is new to the cache, and was kept. */
  boolean put(int page) {
    if (!canHold(page) || !pages.addAndMoveToLast(page)) {
      return false;
    }
    used += catalog.size(page);
    while (used > capacity) {
      used -= catalog.size(pages.removeFirstInt());
    }
    return true;
  }
}
