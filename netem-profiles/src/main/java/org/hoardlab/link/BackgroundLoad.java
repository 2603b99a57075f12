package org.hoardlab.link;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The share of a cell's time that people outside the scenario take.
 *
 * @param steps each share holds from its time, in nanoseconds, until the next; before the first
 *     there is none
 */
public record BackgroundLoad(NavigableMap<Long, Double> steps) {
  public BackgroundLoad {
    steps = Collections.unmodifiableNavigableMap(new TreeMap<>(steps));
    if (steps.values().stream().anyMatch(share -> !(share >= 0 && share < 1))) {
      throw new IllegalArgumentException("a load must be below 100%");
    }
  }

  public double at(long time) {
    Map.Entry<Long, Double> step = steps.floorEntry(time);
    return step == null ? 0 : step.getValue();
  }

  /** When it next changes after that time, or {@link Long#MAX_VALUE}. */
  public long nextChange(long time) {
    return Objects.requireNonNullElse(steps.higherKey(time), Long.MAX_VALUE);
  }

  /** Its mean over a stretch of time that is not empty. */
  public double mean(long from, long until) {
    double sum = 0;
    for (long time = from; time < until; time = nextChange(time)) {
      sum += at(time) * (double) (Math.min(until, nextChange(time)) - time);
    }
    return sum / (double) (until - from);
  }
}
