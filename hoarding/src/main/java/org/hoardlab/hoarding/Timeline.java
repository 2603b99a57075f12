package org.hoardlab.hoarding;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/**
 * Weights over time, in bounded memory: at most 128 buckets, whose width doubles from one second as
 * the span grows. Only buckets with a weight are stored.
 */
public final class Timeline {
  private static final int BUCKETS = 128;
  private static final long[] NO_STARTS = {};
  private static final double[] NO_WEIGHTS = {};

  /** The buckets' start times in epoch seconds, ascending, each a multiple of the width. */
  private long[] starts = NO_STARTS;

  private double[] weights = NO_WEIGHTS;
  private int size;
  private long width = 1;

  Timeline() {}

  /** The sum of the timelines, in buckets at least as wide as the widest of theirs. */
  public static Timeline sum(List<Timeline> parts) {
    Timeline sum = new Timeline();
    parts.forEach(part -> sum.add(part, 1));
    return sum;
  }

  public double total() {
    return since(Instant.MIN);
  }

  /** The weight of the buckets that begin at this time or later. */
  public double since(Instant time) {
    double sum = 0;
    for (int i = size - 1; i >= 0 && starts[i] >= time.getEpochSecond(); i--) {
      sum += weights[i];
    }
    return sum;
  }

  /**
   * The start of the latest bucket such that it and the later ones hold at least this share of the
   * weight.
   */
  public Instant startOfLast(double share) {
    double wanted = share * total();
    for (int i = size - 1; i > 0; i--) {
      wanted -= weights[i];
      if (wanted <= 0) {
        return Instant.ofEpochSecond(starts[i]);
      }
    }
    return Instant.MIN;
  }

  /** A copy with each weight multiplied. */
  Timeline times(double factor) {
    Timeline scaled = new Timeline();
    scaled.starts = Arrays.copyOf(starts, size);
    scaled.weights = Arrays.copyOf(weights, size);
    scaled.size = size;
    scaled.width = width;
    for (int i = 0; i < size; i++) {
      scaled.weights[i] *= factor;
    }
    return scaled;
  }

  void add(Instant time, double weight) {
    add(time.getEpochSecond(), weight);
  }

  void add(Timeline other, double factor) {
    while (width < other.width) {
      widen();
    }
    for (int i = 0; i < other.size; i++) {
      add(other.starts[i], other.weights[i] * factor);
    }
  }

  private void add(long second, double weight) {
    while (size > 0
        && Math.max(second, starts[size - 1]) - Math.min(second & -width, starts[0])
            >= BUCKETS * width) {
      widen();
    }
    int at = Arrays.binarySearch(starts, 0, size, second & -width);
    if (at < 0) {
      at = -at - 1;
      insert(at, second & -width);
    }
    weights[at] += weight;
  }

  private void insert(int at, long start) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, Math.max(1, 2 * size));
      weights = Arrays.copyOf(weights, starts.length);
    }
    System.arraycopy(starts, at, starts, at + 1, size - at);
    System.arraycopy(weights, at, weights, at + 1, size - at);
    starts[at] = start;
    weights[at] = 0;
    size++;
  }

  private void widen() {
    width *= 2;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      long start = starts[i] & -width;
      if (kept > 0 && starts[kept - 1] == start) {
        weights[kept - 1] += weights[i];
      } else {
        starts[kept] = start;
        weights[kept++] = weights[i];
      }
    }
    size = kept;
  }
}
