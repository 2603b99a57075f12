package org.hoardlab.infostation;

import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.units.Bytes;

/** A station's cache. It allocates space for whole items, and evicts the least recently used. */
final class Store {
  /**
   * A document or an object.
   *
   * @param index its place in {@link Catalog#content} of its item
   */
  record Key(int item, int index) {}

  private static final class Copy {
    final BitSet parts = new BitSet(0);
    long validated;
  }

  private final Catalog catalog;
  private final long capacity;

  /** In the order of their last use. */
  private final Map<Integer, Copy> copies = new LinkedHashMap<>();

  private long used;

  Store(Catalog catalog, Bytes capacity) {
    this.catalog = catalog;
    this.capacity = capacity.count();
  }

  /** When the stored copy was last validated; empty if there is no copy. */
  OptionalLong validated(Key key) {
    Copy copy = copies.get(key.item);
    return copy != null && copy.parts.get(key.index)
        ? OptionalLong.of(copy.validated)
        : OptionalLong.empty();
  }

  /** Whether the store has a copy, and the item has not changed since. */
  boolean isCurrent(Key key, long now) {
    OptionalLong validated = validated(key);
    return validated.isPresent()
        && catalog.version(key.item, validated.getAsLong()) == catalog.version(key.item, now);
  }

  void touch(int item) {
    Copy copy = copies.remove(item);
    if (copy != null) {
      copies.put(item, copy);
    }
  }

  /**
   * Stores a copy that was up to date at the time {@code validated}, if the item is storable and
   * fits.
   */
  void put(Key key, long validated) {
    if (!catalog.storable(key.item) || catalog.size(key.item) > capacity) {
      return;
    }
    Copy copy = copies.remove(key.item);
    if (copy == null) {
      copy = new Copy();
      used += catalog.size(key.item);
    }
    for (Iterator<Integer> oldest = copies.keySet().iterator(); used > capacity; oldest.remove()) {
      used -= catalog.size(oldest.next());
    }
    copy.parts.set(key.index);
    copy.validated = validated;
    copies.put(key.item, copy);
  }
}
