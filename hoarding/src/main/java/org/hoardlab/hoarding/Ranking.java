package org.hoardlab.hoarding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.hoardlab.units.Bytes;

/** Fills a cache from pages that are valued one by one. Ties break by URL. */
public final class Ranking {
  private record Candidate(Page page, double relevance) {}

  private final List<Candidate> candidates = new ArrayList<>();

  public static Ranking of(List<Usage> pages, ToDoubleFunction<Usage> relevance) {
    Ranking ranking = new Ranking();
    pages.forEach(usage -> ranking.add(usage.page(), relevance.applyAsDouble(usage)));
    return ranking;
  }

  /** A page without relevance is not worth its transfer, and is left out. */
  public void add(Page page, double relevance) {
    if (page.hoardable() && relevance > 0) {
      candidates.add(new Candidate(page, relevance));
    }
  }

  /**
   * Ranks by relevance per byte. A page's bytes leave out the objects that it shares with pages
   * ranked before it.
   */
  public HoardList byRelevancePerByte(Bytes capacity) {
    if (candidates.stream().anyMatch(c -> !c.page().shared().isEmpty())) {
      return byRelevancePerAddedByte(capacity);
    }
    return fill(
        Comparator.comparingDouble(c -> -c.relevance() / (double) c.page().cost()), capacity);
  }

  /** The most relevant first; among equals, the smaller. */
  public HoardList byRelevance(Bytes capacity) {
    return fill(
        Comparator.comparingDouble((Candidate c) -> -c.relevance())
            .thenComparing(c -> c.page().size()),
        capacity);
  }

  /**
   * Taking a shared object makes the other pages that embed it cheaper, so they move up in the
   * ranking.
   */
  private HoardList byRelevancePerAddedByte(Bytes capacity) {
    HoardList.Builder hoard = HoardList.filling(capacity);
    Map<Footprint.Shared, List<Candidate>> users = new HashMap<>();
    Map<Integer, Double> perByte = new HashMap<>();
    NavigableSet<Candidate> queue =
        new TreeSet<>(
            Comparator.comparingDouble(
                    (Candidate c) -> -perByte.getOrDefault(c.page().index(), 0.0))
                .thenComparingInt(c -> c.page().index()));
    Consumer<Candidate> enqueue =
        c -> {
          perByte.put(c.page().index(), c.relevance() / (double) hoard.added(c.page()));
          queue.add(c);
        };
    for (Candidate candidate : candidates) {
      candidate
          .page()
          .shared()
          .forEach(
              object -> users.computeIfAbsent(object, unused -> new ArrayList<>()).add(candidate));
      enqueue.accept(candidate);
    }
    for (Candidate best = queue.pollFirst(); best != null; best = queue.pollFirst()) {
      if (hoard.offer(best.page(), best.relevance())) {
        for (Footprint.Shared object : best.page().shared()) {
          for (Candidate cheaper :
              Objects.requireNonNullElse(users.remove(object), List.<Candidate>of())) {
            if (queue.remove(cheaper)) {
              enqueue.accept(cheaper);
            }
          }
        }
      }
    }
    return hoard.build();
  }

  private HoardList fill(Comparator<Candidate> order, Bytes capacity) {
    candidates.sort(order.thenComparingInt(c -> c.page().index()));
    HoardList.Builder hoard = HoardList.filling(capacity);
    candidates.forEach(c -> hoard.offer(c.page(), c.relevance()));
    return hoard.build();
  }
}
