package org.hoardlab.prefetching.evaluation;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The papers' measures. Each paper has its own name for the share of requests that hit. */
public enum Measure {
  /** Hits among all requests (Zhu, Lu and Zhou). */
  REQUEST_HIT_RATIO,
  /** The mean of each session's hits among its requests. */
  SESSION_HIT_RATIO,
  /** The mean of each session's hits per page sent, over the sessions that were sent any. */
  EFFICIENCY,
  /** Pages sent per session. */
  PAGES_SENT,
  /** Bytes sent per session. */
  COST_BYTES,
  /** Hits among all requests (El-Saddik, Griwodz and Steinmetz). */
  HIT_RATIO,
  /** Pages prefetched per page requested. */
  TRAFFIC_FACTOR,
  /** Hits per page prefetched, which Georgakis, Li and Gordan call the cache-hit ratio. */
  PRECISION,
  /** Hits among all requests. */
  USEFULNESS,
  /** The share of waiting that is saved, if every prefetch ends before the next click. */
  LATENCY_REDUCTION,
  /** Bytes transferred per byte requested. */
  TRAFFIC_RATIO;

  /** The name in results. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** NaN if the denominator is zero. */
  double of(List<Tally> all, Experiment.Link link) {
    return switch (this) {
      case REQUEST_HIT_RATIO, HIT_RATIO, USEFULNESS -> ratio(all, Tally::hits, Tally::requests);
      case SESSION_HIT_RATIO -> mean(all, session -> session.hits() / session.requests());
      case EFFICIENCY -> mean(all, session -> session.hits() / session.sent());
      case PAGES_SENT -> mean(all, Tally::sent);
      case COST_BYTES -> mean(all, Tally::sentBytes);
      case TRAFFIC_FACTOR -> ratio(all, Tally::sent, Tally::requests);
      case PRECISION -> ratio(all, Tally::hits, Tally::sent);
      case LATENCY_REDUCTION ->
          ratio(
              all,
              session -> link.seconds(session.hits(), session.hitBytes()),
              session -> link.seconds(session.requests(), (double) session.requestedBytes()));
      case TRAFFIC_RATIO ->
          ratio(
              all,
              session -> session.sentBytes() + session.requestedBytes() - session.hitBytes(),
              session -> (double) session.requestedBytes());
    };
  }

  private static double ratio(
      List<Tally> all, ToDoubleFunction<Tally> part, ToDoubleFunction<Tally> whole) {
    double total = all.stream().mapToDouble(whole).sum();
    return total > 0 ? all.stream().mapToDouble(part).sum() / total : Double.NaN;
  }

  private static double mean(List<Tally> all, ToDoubleFunction<Tally> value) {
    return all.stream().mapToDouble(value).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
