package org.hoardlab.report.figure;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.report.model.Metric;

/** Counts page views by where they came from. */
public final class ViewCounts {
  private final Map<PageLoad.Source, Long> counts = new EnumMap<>(PageLoad.Source.class);

  private long stale;
  private long revalidated;
  private long neededRadio;

  /** The metric that counts views from this source. */
  public static Metric metricOf(PageLoad.Source source) {
    return switch (source) {
      case HOARD -> Metric.HITS;
      case CACHE -> Metric.FROM_CACHE;
      case PREFETCH -> Metric.FROM_PREFETCH;
      case WLAN -> Metric.FROM_WLAN;
      case CELLULAR -> Metric.FROM_CELLULAR;
      case FAILED, UNRECOGNIZED -> Metric.FAILED;
    };
  }

  public static boolean hasLoaded(PageLoad view) {
    return !metricOf(view.getSource()).equals(Metric.FAILED);
  }

  /** NaN without page views. */
  public static double localRatio(Map<Metric, Double> counts) {
    return localRatio(counts, 0);
  }

  private static double localRatio(Map<Metric, Double> counts, long neededRadio) {
    return (Metric.LOCAL_SOURCES.stream()
                .mapToDouble(source -> counts.getOrDefault(source, 0.0))
                .sum()
            - (double) neededRadio)
        / counts.getOrDefault(Metric.REQUESTS, 0.0);
  }

  public void add(PageLoad view) {
    counts.merge(view.getSource(), 1L, Long::sum);
    neededRadio += view.getNeededRadio() ? 1 : 0;
    stale += view.getStale() ? 1 : 0;
    revalidated += view.getRevalidated() ? 1 : 0;
  }

  /**
   * The count of each source, their sum, the stale and revalidated views, the hit ratio and the
   * local ratio.
   */
  public Map<Metric, Double> figures() {
    Map<Metric, Double> figures = new HashMap<>();
    for (PageLoad.Source source : PageLoad.Source.values()) {
      double count = (double) counts.getOrDefault(source, 0L);
      figures.merge(metricOf(source), count, Double::sum);
      figures.merge(Metric.REQUESTS, count, Double::sum);
    }
    figures.put(Metric.STALE, (double) stale);
    figures.put(Metric.REVALIDATED, (double) revalidated);
    figures.put(
        Metric.HIT_RATIO,
        figures.getOrDefault(Metric.HITS, 0.0) / figures.getOrDefault(Metric.REQUESTS, 0.0));
    figures.put(Metric.LOCAL_RATIO, localRatio(figures, neededRadio));
    return figures;
  }
}
