package org.hoardlab.report;

import java.util.Arrays;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.ViewsOverTime;

/** Counts page views in a fixed number of intervals, whose length doubles as the trial goes on. */
final class ViewsOverTimeCounter {
  private static final int INTERVALS = 64;

  private final long[] requests = new long[INTERVALS];
  private final long[] hits = new long[INTERVALS];
  private final long[] local = new long[INTERVALS];
  private long step = ViewsOverTime.EMPTY.step();

  void add(long nanos, Metric source, boolean neededRadio) {
    long second = nanos / 1_000_000_000;
    while (second >= step * INTERVALS) {
      halve(requests);
      halve(hits);
      halve(local);
      step *= 2;
    }
    int at = (int) (second / step);
    requests[at]++;
    hits[at] += source.equals(Metric.HITS) ? 1 : 0;
    local[at] += Metric.LOCAL_SOURCES.contains(source) && !neededRadio ? 1 : 0;
  }

  ViewsOverTime timeline() {
    int used = INTERVALS;
    while (used > 0 && requests[used - 1] == 0) {
      used--;
    }
    return new ViewsOverTime(
        step,
        Arrays.stream(requests, 0, used).boxed().toList(),
        Arrays.stream(hits, 0, used).boxed().toList(),
        Arrays.stream(local, 0, used).boxed().toList());
  }

  private static void halve(long[] counts) {
    for (int i = 0; i < INTERVALS; i++) {
      counts[i] = i < INTERVALS / 2 ? counts[2 * i] + counts[2 * i + 1] : 0;
    }
  }
}
