package org.hoardlab.device;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.units.Bytes;

/**
 * Tracks which items are in the hoard. Items of earlier lists stay until their space is needed, so
 * a short visit never leaves the device with less than it had.
 */
final class Hoard {
  private final Catalog catalog;
  private final long capacity;
  private final BitSet held = new BitSet();
  private Offer list = Offer.getDefaultInstance();

  /** The held items that are not on the current list. Eviction starts at the end. */
  private final IntArrayList spare = new IntArrayList();

  private long used;

  Hoard(Catalog catalog, Bytes capacity) {
    this.catalog = catalog;
    this.capacity = capacity.count();
  }

  boolean holds(int item) {
    return held.get(item);
  }

  long used() {
    return used;
  }

  /** Makes this the current list, and returns its items that the hoard lacks. */
  BitSet adopt(Offer next) {
    BitSet listed = new BitSet();
    for (int i = 0; i < next.getPagesCount(); i++) {
      listed.set(next.getPages(i));
    }
    BitSet unlisted = (BitSet) held.clone();
    unlisted.andNot(listed);
    IntArrayList dropped = new IntArrayList();
    for (int i = 0; i < list.getPagesCount(); i++) {
      if (unlisted.get(list.getPages(i))) {
        dropped.add(list.getPages(i));
      }
    }
    spare.removeIf((int item) -> !unlisted.get(item));
    spare.addAll(0, dropped);
    list = next;
    listed.andNot(held);
    return listed;
  }

  /** Puts in an item of the list, or a newer copy of one. */
  void put(int item) {
    used += held.get(item) ? 0 : catalog.size(item);
    held.set(item);
    while (used > capacity) {
      int evicted = spare.popInt();
      held.clear(evicted);
      used -= catalog.size(evicted);
    }
    // A new list can leave many items spare, and most are soon evicted, so shrink the array.
    if (spare.size() < spare.elements().length / 4) {
      spare.trim();
    }
  }
}
