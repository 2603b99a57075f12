package org.hoardlab.device;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.function.IntConsumer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.units.Bytes;

/** Tracks which items are in the browser cache, with LRU eviction. */
final class BrowserCache {
  private final Catalog catalog;
  private final long capacity;

  private final IntLinkedOpenHashSet items = new IntLinkedOpenHashSet();

  private long used;

  BrowserCache(Catalog catalog, Bytes capacity) {
    this.catalog = catalog;
    this.capacity = capacity.count();
  }

  boolean holds(int item) {
    return items.contains(item);
  }

  void forEach(IntConsumer action) {
    items.forEach(action);
  }

  boolean canHold(int item) {
    return catalog.storable(item) && hasRoomFor(catalog.size(item));
  }

  boolean hasRoomFor(long bytes) {
    return bytes <= capacity;
  }

  /** Marks a cached item as the most recently used. */
  void touch(int item) {
    items.addAndMoveToLast(item);
  }

  /** Adds an item, and returns whether it is new to the cache and was kept. */
  boolean put(int item) {
    if (!canHold(item) || !items.addAndMoveToLast(item)) {
      return false;
    }
    used += catalog.size(item);
    while (used > capacity) {
      used -= catalog.size(items.removeFirstInt());
    }
    return true;
  }
}
