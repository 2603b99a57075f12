package org.hoardlab.device;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.units.Bytes;

/**
 * Which pages the hoard's room is spent on. Pages of earlier lists stay until their room is needed,
 * so a short visit never leaves the device with less than it had.
 */
final class Hoard {
  private final Catalog catalog;
  private final long capacity;
  private final BitSet held = new BitSet();
  private Offer list = Offer.getDefaultInstance();

  /** Held pages that are not on the list; the last goes first. */
  private final IntArrayList spare = new IntArrayList();

  private long used;

  Hoard(Catalog catalog, Bytes capacity) {
    this.catalog = catalog;
    this.capacity = capacity.count();
  }

  boolean holds(int page) {
    return held.get(page);
  }

  /** Makes this the list whose pages are put in from now on, and returns those it lacks. */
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
    spare.removeIf((int page) -> !unlisted.get(page));
    spare.addAll(0, dropped);
    list = next;
    listed.andNot(held);
    return listed;
  }

  /** Puts in a page that the list has and the hoard lacks. */
  void put(int page) {
    held.set(page);
    used += catalog.size(page);
    while (used > capacity) {
      int evicted = spare.popInt();
      held.clear(evicted);
      used -= catalog.size(evicted);
    }
  }
}
