package org.hoardlab.prefetching.evaluation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.hoardlab.prefetching.Lifetime;
import org.hoardlab.prefetching.Visit;

/** One session's cache of prefetched pages, which counts how they were used. */
final class SessionCache {
  private final Lifetime lifetime;
  private final ToLongFunction<String> sizes;
  private final Map<String, Double> held = new HashMap<>();
  private final Set<String> viewed = new HashSet<>();
  private int requests;
  private long requestedBytes;
  private double hits;
  private double hitBytes;
  private double sent;
  private double sentBytes;

  SessionCache(Lifetime lifetime, ToLongFunction<String> sizes) {
    this.lifetime = lifetime;
    this.sizes = sizes;
  }

  void request(Visit visit) {
    if (lifetime == Lifetime.SESSION && !viewed.add(visit.url())) {
      return;
    }
    double part = held.getOrDefault(visit.url(), 0.0);
    requests++;
    requestedBytes += visit.size().count();
    hits += part;
    hitBytes += part * visit.size().count();
    if (lifetime == Lifetime.REQUEST) {
      held.clear();
    }
  }

  /**
   * Prefetches the given share of the ranked links. If that is 2.7 links, 0.7 of the third link is
   * counted, as Georgakis, Li and Gordan interpolate.
   */
  void prefetch(List<String> ranked, double share) {
    double count = share * ranked.size();
    for (int i = 0; i < count; i++) {
      String url = ranked.get(i);
      double more = Math.min(1, count - i) - held.getOrDefault(url, 0.0);
      if (more > 0 && !viewed.contains(url)) {
        held.merge(url, more, Double::sum);
        sent += more;
        sentBytes += more * sizes.applyAsLong(url);
      }
    }
  }

  Tally tally(String user) {
    return new Tally(user, requests, requestedBytes, hits, hitBytes, sent, sentBytes);
  }
}
