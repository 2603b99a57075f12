package org.hoardlab.device;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.units.Bytes;

/**
 * The pages that a device has hoarded. Pages of earlier lists stay until their room is needed, so a
 * short visit never leaves the device with less than it had.
 */
final class Hoard {
  private final Catalog catalog;
  private final long capacity;
  private final BitSet held = new BitSet();

  /** Held pages that came over the air and have not been viewed since. */
  private final BitSet unread = new BitSet();

  private Offer list = Offer.getDefaultInstance();

  /** Held pages that are not on the list, in the order in which they go. */
  private int[] spare = {};

  private int spareGone;
  private long used;
  private long delivered;
  private long read;

  Hoard(Catalog catalog, Bytes capacity) {
    this.catalog = catalog;
    this.capacity = capacity.count();
  }

  boolean holds(int page) {
    return held.get(page);
  }

  /** Makes this the list whose pages are put in from now on. */
  void adopt(Offer next) {
    BitSet unlisted = (BitSet) held.clone();
    for (int i = 0; i < next.getPagesCount(); i++) {
      unlisted.clear(next.getPages(i));
    }
    Offer before = list;
    int last = before.getPagesCount() - 1;
    spare =
        IntStream.concat(
                Arrays.stream(spare, spareGone, spare.length),
                IntStream.rangeClosed(0, last).map(i -> before.getPages(last - i)))
            .filter(unlisted::get)
            .toArray();
    spareGone = 0;
    list = next;
  }

  /** Puts in a whole page of the list, which came over the air or from the browser's cache. */
  void put(int page, boolean overTheAir) {
    if (held.get(page)) {
      return;
    }
    held.set(page);
    unread.set(page, overTheAir);
    used += catalog.size(page);
    delivered += overTheAir ? catalog.size(page) : 0;
    while (used > capacity) {
      int evicted = spare[spareGone++];
      held.clear(evicted);
      used -= catalog.size(evicted);
    }
  }

  void view(int page) {
    if (unread.get(page)) {
      unread.clear(page);
      read += catalog.size(page);
    }
  }

  long deliveredBytes() {
    return delivered;
  }

  long unusedBytes() {
    return delivered - read;
  }
}
