package org.hoardlab.hoarding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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

  public HoardList byRelevancePerByte(Bytes capacity) {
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

  private HoardList fill(Comparator<Candidate> order, Bytes capacity) {
    candidates.sort(order.thenComparingInt(c -> c.page().index()));
    HoardList.Builder hoard = HoardList.filling(capacity);
    candidates.forEach(c -> hoard.offer(c.page(), c.relevance()));
    return hoard.build();
  }
}
