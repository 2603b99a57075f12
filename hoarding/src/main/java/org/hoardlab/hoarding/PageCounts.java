package org.hoardlab.hoarding;

import java.time.Instant;
import java.util.Comparator;
import java.util.IdentityHashMap;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Urls;
import org.jspecify.annotations.Nullable;

/** A vertex of a graph that is still learning. */
final class PageCounts {
  static final Comparator<PageCounts> BY_URL = Comparator.comparing(page -> page.url);

  final String url;
  final boolean dynamic;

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

  /** This page's node in the latest snapshot. */
  private InformationGraph.@Nullable Node node;

  PageCounts(String url) {
    this.url = url;
    dynamic = Urls.isDynamic(url);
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

  /** Ages the page and the edges that leave it. */
  void endEpoch(Ageing ageing, boolean first) {
    views.endEpoch(ageing, first);
    requests.endEpoch(ageing, first);
    content.endEpoch(ageing, first);
    audience.endEpoch(ageing, first);
    transitions.forEach((target, edge) -> edge.endEpoch(ageing, first));
    size = pendingSize;
    lastView = pendingLastView;
  }

  /** The last epoch in which the page was viewed. */
  long touched() {
    return touched;
  }

  Bytes size() {
    return size;
  }

  /**
   * Makes this page's node for a new snapshot, from its closed epochs. The edges are added later.
   */
  void freeze(Page page) {
    Usage usage = new Usage(page, views.value(), requests.value(), content.value(), lastView);
    node = new InformationGraph.Node(usage, audience.closed());
  }

  /** Null until a closed epoch holds a view of the page. */
  InformationGraph.@Nullable Node node() {
    return node;
  }
}
