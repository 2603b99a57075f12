package org.hoardlab.link;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A rate that changes in steps. A frame is delivered whenever the rate has added up to one more.
 */
final class SteppedRate implements Deliveries {
  /** When each step begins, and at last when the period ends. */
  private final long[] times;

  /** How many frames the steps before each of those times carry. */
  private final double[] frames;

  /**
   * Takes steps of which the first begins at 0.
   *
   * @param times one more than the rates
   */
  SteppedRate(long[] times, double[] bitsPerSecond) {
    this.times = times;
    frames = new double[times.length];
    for (int step = 0; step < bitsPerSecond.length; step++) {
      frames[step + 1] =
          frames[step]
              + bitsPerSecond[step] * (double) (times[step + 1] - times[step]) / 8e9 / Frames.FULL;
    }
  }

  @Override
  public long count() {
    return (long) frames[frames.length - 1];
  }

  @Override
  public long period() {
    return times[times.length - 1];
  }

  @Override
  public long timeOf(long delivery) {
    double needed = (double) (delivery + 1);
    int end = Arrays.binarySearch(frames, Math.nextDown(needed));
    end = end < 0 ? -end - 1 : end;
    while (frames[end] < needed) {
      end++;
    }
    double share = (needed - frames[end - 1]) / (frames[end] - frames[end - 1]);
    return times[end - 1] + (long) Math.ceil(share * (double) (times[end] - times[end - 1]));
  }

  @Override
  public long firstFrom(long time) {
    int found = Arrays.binarySearch(times, time);
    int step = Math.min(found < 0 ? -found - 2 : found, times.length - 2);
    double share = (double) (time - times[step]) / (double) (times[step + 1] - times[step]);
    // The estimate is a little low, so that rounding cannot pass over a delivery.
    long delivery =
        Math.max(0, (long) (frames[step] + share * (frames[step + 1] - frames[step])) - 2);
    while (delivery < count() && timeOf(delivery) < time) {
      delivery++;
    }
    return delivery;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SteppedRate rate
        && Arrays.equals(times, rate.times)
        && Arrays.equals(frames, rate.frames);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(frames);
  }
}
