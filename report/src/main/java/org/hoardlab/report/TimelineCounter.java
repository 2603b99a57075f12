package org.hoardlab.report;

import java.util.Arrays;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.Timeline;

/** Counts page views over a time of unknown length, doubling its step whenever it runs out. */
final class TimelineCounter {
  private static final int STRETCHES = 64;

  private final long[] requests = new long[STRETCHES];
  private final long[] hits = new long[STRETCHES];
  private final long[] local = new long[STRETCHES];
  private long step = Timeline.EMPTY.step();

  void add(long nanos, Metric source) {
    long second = nanos / 1_000_000_000;
    while (second >= step * STRETCHES) {
      halve(requests);
      halve(hits);
      halve(local);
      step *= 2;
    }
    int at = (int) (second / step);
    requests[at]++;
    hits[at] += source == Metric.HITS ? 1 : 0;
    local[at] += Metric.LOCAL_SOURCES.contains(source) ? 1 : 0;
  }

  Timeline timeline() {
    int used = STRETCHES;
    while (used > 0 && requests[used - 1] == 0) {
      used--;
    }
    return new Timeline(
        step,
        Arrays.stream(requests, 0, used).boxed().toList(),
        Arrays.stream(hits, 0, used).boxed().toList(),
        Arrays.stream(local, 0, used).boxed().toList());
  }

  private static void halve(long[] counts) {
    for (int i = 0; i < STRETCHES; i++) {
      counts[i] = i < STRETCHES / 2 ? counts[2 * i] + counts[2 * i + 1] : 0;
    }
  }
}
