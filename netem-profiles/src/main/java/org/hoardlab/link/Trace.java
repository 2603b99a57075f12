package org.hoardlab.link;

import java.nio.file.Path;
import java.util.Optional;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Rate;
import org.jspecify.annotations.Nullable;

/**
 * A recording of one direction of a link: the times at which one full packet may be delivered.
 * After its end it begins again.
 */
public final class Trace {
  public static final int MAX_LINES = 10_000_000;

  static final Bytes MAX_SIZE = Bytes.mega(100);

  private final Path file;
  private final Deliveries deliveries;

  /** How much of the recording lies before time 0, in nanoseconds and in deliveries. */
  private final long offset;

  private final long skipped;

  private Trace(Path file, Deliveries deliveries, long offset) {
    this.file = file;
    this.deliveries = deliveries;
    this.offset = offset % deliveries.period();
    skipped = recordedFrom(this.offset);
  }

  /** Reads a Mahimahi trace. */
  public static Trace read(Path file) {
    return new Trace(file, MahimahiTrace.read(file), 0);
  }

  /**
   * Reads a Mahimahi trace, or one direction of a table of rates.
   *
   * @param unit what a rate of 1 stands for, where a table's heading does not tell
   */
  public static Trace read(Path file, boolean down, Optional<Rate> unit) {
    return RateTable.isOne(file)
        ? new Trace(file, RateTable.read(file, down, unit), 0)
        : read(file);
  }

  /** Where it was read from. */
  public Path file() {
    return file;
  }

  public boolean isRateTable() {
    return deliveries instanceof SteppedRate;
  }

  /** The nanoseconds after which it begins again. */
  public long period() {
    return deliveries.period();
  }

  /** The same recording, begun that many nanoseconds into it. */
  public Trace from(long nanos) {
    return new Trace(file, deliveries, nanos);
  }

  public Rate meanRate() {
    return new Rate((double) deliveries.count() * 8e9 * Frames.FULL / (double) period());
  }

  /** The time of a delivery in nanoseconds. They are numbered from 0, on through every repeat. */
  public long timeOf(long delivery) {
    long recorded = delivery + skipped;
    long count = deliveries.count();
    return recorded / count * period() + deliveries.timeOf(recorded % count) - offset;
  }

  /** The number of the first delivery at or after that time. */
  public long firstFrom(long time) {
    return recordedFrom(Math.max(0, time) + offset) - skipped;
  }

  private long recordedFrom(long time) {
    long repeats = Math.max(0, time - 1) / period();
    return repeats * deliveries.count() + deliveries.firstFrom(time - repeats * period());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Trace trace
        && deliveries.equals(trace.deliveries)
        && offset == trace.offset;
  }

  @Override
  public int hashCode() {
    return deliveries.hashCode();
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
