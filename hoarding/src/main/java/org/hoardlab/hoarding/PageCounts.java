package org.hoardlab.hoarding;

import java.time.Instant;
import java.util.IdentityHashMap;
import org.hoardlab.units.Bytes;

/** A vertex of a graph that is still learning. */
final class PageCounts {
  final String url;

  /** The edges that leave this page, by target. {@link CompactGraph} keeps them. */
  final IdentityHashMap<PageCounts, Transition> transitions = new IdentityHashMap<>(2);

  final AudienceCounts audience = new AudienceCounts();

  private final Counter views = new Counter();
  private final Counter requests = new Counter();
  private final Counter content = new Counter();
  private long touched;
  private Bytes pendingSize = Bytes.ZERO;
  private Bytes size = Bytes.ZERO;
  private Instant pendingLastView = Instant.MIN;
  private Instant lastView = Instant.MIN;

  PageCounts(String url) {
    this.url = url;
  }

  void view(Visit visit, boolean firstInSession, double share, long epoch) {
    touched = epoch;
    views.add(share);
    if (firstInSession) {
      requests.add(share);
      content.add(share * visit.weight());
    }
    if (visit.size().compareTo(pendingSize) > 0) {
      pendingSize = visit.size();
    }
    if (visit.time().isAfter(pendingLastView)) {
      pendingLastView = visit.time();
    }
  }

  void endEpoch(Ageing ageing, boolean first) {
    views.endEpoch(ageing, first);
    requests.endEpoch(ageing, first);
    content.endEpoch(ageing, first);
    audience.endEpoch(ageing, first);
    size = pendingSize;
    lastView = pendingLastView;
  }

  /** The last epoch in which the page was viewed. */
  long touched() {
    return touched;
  }

  /** Whether a closed epoch holds a view of the page. */
  boolean known() {
    return !lastView.equals(Instant.MIN);
  }

  Bytes size() {
    return size;
  }

  Usage usage(Page page) {
    return new Usage(page, views.value(), requests.value(), content.value(), lastView);
  }
}
