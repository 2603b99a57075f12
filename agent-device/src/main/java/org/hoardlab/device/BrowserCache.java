package org.hoardlab.device;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.units.Bytes;

/** The pages that were fetched or prefetched, least recently used out first. */
final class BrowserCache {
  private final Catalog catalog;
  private final long capacity;

  private final IntLinkedOpenHashSet pages = new IntLinkedOpenHashSet();

  /** Those that were prefetched and have not been viewed since. */
  private final BitSet unread = new BitSet(0);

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

  /** Views a page that it holds. */
  PageLoad.Source view(int page) {
    pages.addAndMoveToLast(page);
    if (!unread.get(page)) {
      return PageLoad.Source.CACHE;
    }
    unread.clear(page);
    return PageLoad.Source.PREFETCH;
  }

  void put(int page, boolean prefetched) {
    if (!canHold(page) || !pages.addAndMoveToLast(page)) {
      return;
    }
    unread.set(page, prefetched);
    used += catalog.size(page);
    while (used > capacity) {
      used -= catalog.size(pages.removeFirstInt());
    }
  }
}
