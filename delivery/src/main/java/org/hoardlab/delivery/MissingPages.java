package org.hoardlab.delivery;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.radio.Fetch;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Run;

/**
 * What a device still lacks of one list, down to the piece. Only whole pages reach the hoard. Where
 * pages share objects, a "page" here is an item of the {@link Catalog}.
 */
public final class MissingPages {
  private final Catalog catalog;
  private final IntConsumer whenWhole;
  private final Offer list;
  private final BitSet lacking;
  private final BitSet listed = new BitSet(0);

  /** The pieces that have come of pages that are not whole yet. */
  private final Int2ObjectMap<BitSet> partial = new Int2ObjectOpenHashMap<>(0);

  /**
   * Takes over the set of the pages that are lacking.
   *
   * @param whenWhole takes each of them once it has come whole
   */
  public MissingPages(Catalog catalog, Offer list, BitSet lacking, IntConsumer whenWhole) {
    this.catalog = catalog;
    this.list = list;
    this.lacking = lacking;
    this.whenWhole = whenWhole;
  }

  public boolean isEmpty() {
    return lacking.isEmpty();
  }

  public boolean wants(int page, int piece) {
    BitSet pieces = partial.get(page);
    return lacking.get(page) && (pieces == null || !pieces.get(piece));
  }

  /** Whether the device has that piece of a listed page. */
  public boolean holds(int page, int piece) {
    if (listed.isEmpty()) {
      list.getPagesList().forEach(listed::set);
    }
    return listed.get(page) && !wants(page, piece);
  }

  public void received(int page) {
    if (lacking.get(page)) {
      lacking.clear(page);
      if (!partial.isEmpty()) {
        partial.remove(page);
      }
      whenWhole.accept(page);
    }
  }

  public void received(int page, int firstPiece, int count) {
    if (lacking.get(page) && count > 0) {
      BitSet pieces = partial.computeIfAbsent(page, (int unused) -> new BitSet());
      pieces.set(firstPiece, firstPiece + count);
      if (pieces.cardinality() == pieces(page)) {
        received(page);
      }
    }
  }

  /** How many pieces of each listed page are missing. */
  public Lack.Builder lack() {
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
  public Fetch fetch() {
    Fetch.Builder fetch = Fetch.newBuilder();
    for (int i = 0; i < list.getPagesCount(); i++) {
      int page = list.getPages(i);
      if (lacking.get(page)) {
        BitSet pieces = partial.get(page);
        if (pieces == null) {
          fetch.addPages(page);
        } else {
          fetch.addAllGaps(gaps(page, pieces));
        }
      }
    }
    return fetch.build();
  }

  /** Asks for the best pieces that are lacking, until they come to that many bytes. */
  public Fetch fetch(long bytes) {
    Fetch.Builder fetch = Fetch.newBuilder();
    long left = bytes;
    for (int i = 0; i < list.getPagesCount() && left > 0; i++) {
      int page = list.getPages(i);
      if (lacking.get(page)) {
        for (Run gap : gaps(page, partial.getOrDefault(page, new BitSet(0)))) {
          if (left > 0) {
            Run run =
                gap.toBuilder().setCount(Math.min(gap.getCount(), Pieces.count(left))).build();
            fetch.addGaps(run);
            left -= catalog.size(run);
          }
        }
      }
    }
    return fetch.build();
  }

  private List<Run> gaps(int page, BitSet held) {
    List<Run> gaps = new ArrayList<>();
    for (int first = held.nextClearBit(0); first < pieces(page); ) {
      int next = held.nextSetBit(first);
      int end = next < 0 ? pieces(page) : next;
      gaps.add(Run.newBuilder().setPage(page).setFirst(first).setCount(end - first).build());
      first = held.nextClearBit(end);
    }
    return gaps;
  }

  private int pieces(int page) {
    return Pieces.count(catalog.size(page));
  }
}
