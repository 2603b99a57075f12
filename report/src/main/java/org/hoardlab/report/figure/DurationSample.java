package org.hoardlab.report.figure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hoardlab.report.model.Distribution;

/** Durations in nanoseconds, all kept so that percentiles are exact. */
public final class DurationSample {
  private static final long SECOND = 1_000_000_000;

  /**
   * The durations above zero. Zeros are only counted, as half of all views in a town take no time.
   */
  private long[] values = new long[16];

  private int count;
  private int zeros;
  private int sorted;

  /** The sum is kept exactly, so that the order of the values cannot change its last digit. */
  private long seconds;

  private long nanosBeyondSeconds;

  public void add(long nanos) {
    if (nanos == 0) {
      zeros++;
      return;
    }
    if (count == values.length) {
      values = Arrays.copyOf(values, count + count / 2);
    }
    values[count++] = nanos;
    seconds += nanos / SECOND;
    nanosBeyondSeconds += nanos % SECOND;
  }

  public int count() {
    return zeros + count;
  }

  /** NaN if the sample is empty. */
  public double mean() {
    return sum() / count();
  }

  public double sum() {
    return (double) seconds * SECOND + (double) nanosBeyondSeconds;
  }

  /** The nearest-rank percentile; NaN if the sample is empty. */
  public double percentile(int percent) {
    return count() == 0 ? Double.NaN : (double) ranked((count() * (long) percent + 99) / 100 - 1);
  }

  public Distribution distribution(double nanosPerUnit) {
    int slices = Math.min(Distribution.SLICES, count());
    return new Distribution(
        count(),
        IntStream.range(0, slices)
            .mapToObj(
                i ->
                    Math.rint(ranked((2L * i + 1) * count() / (2L * slices)) * 1e3 / nanosPerUnit)
                        / 1e3)
            .toList());
  }

  private long ranked(long rank) {
    if (sorted < count) {
      Arrays.sort(values, 0, count);
      sorted = count;
    }
    return rank < zeros ? 0 : values[(int) rank - zeros];
  }
}
