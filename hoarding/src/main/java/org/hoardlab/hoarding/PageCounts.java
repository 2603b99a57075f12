package org.hoardlab.hoarding;

import java.time.Instant;
import java.util.Comparator;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Urls;
import org.jspecify.annotations.Nullable;

/** A page of a graph that is still learning. It gathers the page's usage and audience. */
final class PageCounts {
  static final Comparator<PageCounts> BY_URL = Comparator.comparing(page -> page.url);

  private static final int VIEWS = 0;
  private static final int REQUESTS = 1;
  private static final int CONTENT = 2;
  private static final int AUDIENCE = 3;
  private static final int WORTH = 4;
  private static final Timeline NO_LOGS = new Timeline();

  final String url;
  final boolean dynamic;

  /** The page's vertex number in the graph's {@link Transitions}. */
  int vertex;

  private final Counters counts = new Counters(5);
  private long touched;
  private long pendingSize;
  private long size;
  private Instant pendingLastView = Instant.MIN;
  private Instant lastView = Instant.MIN;
  private double pendingLogs;
  private double logs;
  private @Nullable Timeline pendingTimeline;
  private Timeline timeline = NO_LOGS;

  PageCounts(String url, int vertex) {
    this.url = url;
    this.vertex = vertex;
    dynamic = Urls.isDynamic(url);
  }

  void view(Visit visit, boolean firstInSession, double share, long epoch) {
    touched = epoch;
    counts.add(VIEWS, share);
    if (firstInSession) {
      counts.add(REQUESTS, share);
      counts.add(CONTENT, share * visit.weight());
    }
    pendingSize = Math.max(pendingSize, visit.size().count());
    if (visit.time().isAfter(pendingLastView)) {
      pendingLastView = visit.time();
    }
  }

  /** Adds one user's log to the page's {@link Audience}. */
  void addLog(Interest interest, double share) {
    double weight = share * Math.sqrt(interest.times().size());
    pendingLogs += share;
    counts.add(AUDIENCE, weight);
    counts.add(WORTH, weight * (interest.hitShare() + interest.contentShare()) / 2);
    if (pendingTimeline == null) {
      pendingTimeline = new Timeline();
    }
    for (Instant time : interest.times()) {
      pendingTimeline.add(time, weight / interest.times().size());
    }
  }

  void endEpoch(Ageing ageing, boolean first) {
    counts.endEpoch(ageing, first);
    size = pendingSize;
    lastView = pendingLastView;
    logs = pendingLogs;
    Timeline added = pendingTimeline == null ? NO_LOGS : pendingTimeline;
    pendingTimeline = null;
    if (first) {
      timeline = added;
    } else {
      timeline = timeline.times(ageing.delta());
      timeline.add(added, 1 - ageing.delta());
    }
  }

  /** The last epoch in which the page was viewed. */
  long touched() {
    return touched;
  }

  Bytes size() {
    return new Bytes(size);
  }

  /** This page's node for a new snapshot, from its closed epochs and as yet without edges. */
  InformationGraph.Node freeze(Page page) {
    return new InformationGraph.Node(
        new Usage(
            page, counts.value(VIEWS), counts.value(REQUESTS), counts.value(CONTENT), lastView),
        new Audience(logs, counts.value(AUDIENCE), counts.value(WORTH), timeline));
  }
}
