package org.hoardlab.delivery.methods;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.delivery.Broadcaster;
import org.hoardlab.delivery.Redundancy;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;

/**
 * Sends each page of some lists once a cycle, best first, in blocks for an erasure code. To repair
 * one piece, a device needs the rest of its block. So a block holds only pages that are on the very
 * same lists, and no device must stay awake for a page that it does not want.
 */
final class BlockCarousel {
  private static final class Wanted {
    final int page;

    /** The lists that have the page. */
    final BitSet audience = new BitSet();

    /** The least share of a list's bytes that comes before it. */
    double rank = 1;

    Wanted(int page) {
      this.page = page;
    }
  }

  private final Catalog catalog;
  private final double loss;
  private final BitSet sentThisCycle = new BitSet();
  private List<Wanted> pages = List.of();
  private double cyclePieces;

  BlockCarousel(Catalog catalog, double loss) {
    this.catalog = catalog;
    this.loss = loss;
  }

  /** Replaces the lists, one for each device. The cycle goes on. */
  void programme(Collection<List<Integer>> lists) {
    Map<Integer, Wanted> wanted = new HashMap<>();
    int number = 0;
    for (List<Integer> list : lists) {
      double total = (double) Math.max(1, list.stream().mapToLong(catalog::size).sum());
      long before = 0;
      for (int page : list) {
        Wanted entry = wanted.computeIfAbsent(page, Wanted::new);
        entry.audience.set(number);
        entry.rank = Math.min(entry.rank, (double) before / total);
        before += catalog.size(page);
      }
      number++;
    }
    pages =
        wanted.values().stream()
            .sorted(
                Comparator.<Wanted>comparingDouble(it -> it.rank).thenComparingInt(it -> it.page))
            .toList();
    cyclePieces = pages.stream().mapToDouble(this::pieces).sum();
  }

  Broadcaster.Batch next() {
    if (pages.stream().allMatch(it -> sentThisCycle.get(it.page))) {
      sentThisCycle.clear();
    }
    List<Wanted> due = pages.stream().filter(it -> !sentThisCycle.get(it.page)).toList();
    BitSet audience = due.isEmpty() ? new BitSet() : due.get(0).audience;
    List<Integer> block = new ArrayList<>();
    int filled = 0;
    for (Wanted next : due) {
      if (next.audience.equals(audience)
          && (block.isEmpty() || filled + pieces(next) <= Pieces.BLOCK)) {
        block.add(next.page);
        filled += pieces(next);
        sentThisCycle.set(next.page);
      }
    }
    // A listener that cannot repair the block waits for another cycle, and keeps the carousel on
    // air for that long.
    double failure = audience.cardinality() * cyclePieces;
    return new Broadcaster.Batch(
        block, pieces -> Redundancy.cheapest(pieces, loss, missed -> failure));
  }

  private int pieces(Wanted wanted) {
    return Pieces.count(catalog.size(wanted.page));
  }
}
