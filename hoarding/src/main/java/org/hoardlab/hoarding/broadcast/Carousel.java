package org.hoardlab.hoarding.broadcast;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.function.IntToLongFunction;

/**
 * A repeating programme of all the pages on some hoard lists, the more relevant ones more often.
 *
 * <p>Each page is scheduled at even intervals through the cycle. So lists can be added and removed
 * without restarting the cycle, and a listener that joins at any point has its whole list one cycle
 * later.
 */
public final class Carousel {
  /**
   * The first 5% of a list's bytes come round four times a cycle and the next 10% twice. Repeats
   * delay the complete hoard, so they are held to a quarter more than the list's bytes.
   */
  private static final double FOURFOLD = 0.05;

  private static final double TWOFOLD = 0.15;

  /** A page's next turn, counted in cycles. */
  private record Turn(double due, int page) {}

  private final PriorityQueue<Turn> turns =
      new PriorityQueue<>(Comparator.comparingDouble(Turn::due).thenComparingInt(Turn::page));
  private final IntToLongFunction size;
  private Map<Integer, Integer> frequencies = Map.of();
  private double now;

  public Carousel(IntToLongFunction size) {
    this.size = size;
  }

  /** Replaces the lists, each of which is best first. */
  public void programme(Collection<List<Integer>> lists) {
    Map<Integer, Integer> wanted = new HashMap<>();
    Map<Integer, Double> rank = new HashMap<>();
    for (List<Integer> list : lists) {
      double total = Math.max(1, list.stream().mapToLong(size::applyAsLong).sum());
      long before = 0;
      for (int page : list) {
        rank.merge(page, before / total, Math::min);
        before += size.applyAsLong(page);
        double through = before / total;
        wanted.merge(page, through <= FOURFOLD ? 4 : through <= TWOFOLD ? 2 : 1, Math::max);
      }
    }
    turns.removeIf(turn -> !wanted.containsKey(turn.page()));
    rank.forEach(
        (page, share) -> {
          if (!frequencies.containsKey(page)) {
            turns.add(new Turn(now + share, page));
          }
        });
    frequencies = wanted;
  }

  /** The page to broadcast now, if any is on a list. */
  public OptionalInt next() {
    Turn turn = turns.poll();
    if (turn == null) {
      return OptionalInt.empty();
    }
    now = turn.due();
    turns.add(new Turn(now + 1.0 / frequencies.getOrDefault(turn.page(), 1), turn.page()));
    return OptionalInt.of(turn.page());
  }
}
