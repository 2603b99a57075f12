package org.hoardlab.device;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.BitSet;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.radio.Fetch;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Run;

/** What a device still lacks of one list, down to the piece. Only whole pages reach the hoard. */
final class Wishlist {
  private final Catalog catalog;
  private final Hoard hoard;
  private final Offer list;
  private final BitSet lacking;

  /** The pieces that have come of pages that are not whole yet. */
  private final Int2ObjectMap<BitSet> partial = new Int2ObjectOpenHashMap<>(0);

  Wishlist(Catalog catalog, Hoard hoard, BrowserCache cache, Offer list) {
    this.catalog = catalog;
    this.hoard = hoard;
    this.list = list;
    lacking = hoard.adopt(list);
    cache.forEach(
        page -> {
          if (lacking.get(page)) {
            lacking.clear(page);
            hoard.put(page, false);
          }
        });
  }

  boolean isFulfilled() {
    return lacking.isEmpty();
  }

  boolean wants(int page, int piece) {
    BitSet pieces = partial.get(page);
    return lacking.get(page) && (pieces == null || !pieces.get(piece));
  }

  void received(int page) {
    if (lacking.get(page)) {
      lacking.clear(page);
      if (!partial.isEmpty()) {
        partial.remove(page);
      }
      hoard.put(page, true);
    }
  }

  void received(int page, int firstPiece, int count) {
    if (lacking.get(page) && count > 0) {
      BitSet pieces = partial.computeIfAbsent(page, (int unused) -> new BitSet());
      pieces.set(firstPiece, firstPiece + count);
      if (pieces.cardinality() == pieces(page)) {
        received(page);
      }
    }
  }

  Lack.Builder lack() {
    Lack.Builder lack = Lack.newBuilder();
    for (int i = 0; i < list.getPagesCount(); i++) {
      int page = list.getPages(i);
      BitSet pieces = partial.get(page);
      lack.addPieces(
          lacking.get(page) ? pieces(page) - (pieces == null ? 0 : pieces.cardinality()) : 0);
    }
    return lack;
  }

  /** Asks for what is lacking, best first. */
  Fetch fetch() {
    Fetch.Builder fetch = Fetch.newBuilder();
    for (int i = 0; i < list.getPagesCount(); i++) {
      int page = list.getPages(i);
      if (lacking.get(page)) {
        BitSet pieces = partial.get(page);
        if (pieces == null) {
          fetch.addPages(page);
        } else {
          addGaps(fetch, page, pieces);
        }
      }
    }
    return fetch.build();
  }

  private void addGaps(Fetch.Builder fetch, int page, BitSet pieces) {
    for (int first = pieces.nextClearBit(0); first < pieces(page); ) {
      int next = pieces.nextSetBit(first);
      int end = next < 0 ? pieces(page) : next;
      fetch.addGaps(Run.newBuilder().setPage(page).setFirst(first).setCount(end - first));
      first = pieces.nextClearBit(end);
    }
  }

  private int pieces(int page) {
    return Pieces.count(catalog.size(page));
  }
}
