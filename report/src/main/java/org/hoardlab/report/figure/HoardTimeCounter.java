package org.hoardlab.report.figure;

import java.util.Map;
import org.hoardlab.protocol.measure.HoardVisit;
import org.hoardlab.report.model.Distribution;
import org.hoardlab.report.model.Metric;

/** Adds up one trial's stays in range into its hoard times. */
public final class HoardTimeCounter {
  private final DurationSample times = new DurationSample();
  private final DurationSample incomplete = new DurationSample();
  private long nothingToFetch;

  public void add(HoardVisit visit) {
    long nanos = visit.getEnd() - visit.getEntered();
    if (!visit.getComplete()) {
      incomplete.add(nanos);
    } else if (visit.getBytesPulled() + visit.getBytesPushed() > 0) {
      times.add(nanos);
    } else if (visit.getPagesListed() > 0) {
      nothingToFetch++;
    }
  }

  /** A figure that does not exist is NaN. */
  public Map<Metric, Double> figures() {
    return Map.of(
        Metric.HOARD_TIME_MEAN,
        times.mean() / 1e9,
        Metric.HOARD_TIME_P95,
        times.percentile(95) / 1e9,
        Metric.HOARD_TIME_AT_LEAST,
        (times.sum() + incomplete.sum()) / (double) (times.count() + incomplete.count()) / 1e9,
        Metric.HOARDS_COMPLETE,
        (double) (times.count() + nothingToFetch),
        Metric.HOARDS_INCOMPLETE,
        (double) incomplete.count(),
        Metric.NOTHING_TO_FETCH,
        (double) nothingToFetch);
  }

  public Distribution times() {
    return times.distribution(1e9);
  }
}
