package org.hoardlab.link;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Sums up the use of one cell, minute by minute. */
public final class CellLoad {
  public static final long INTERVAL = Duration.ofMinutes(1).toNanos();

  /** After this many minutes, intervals without traffic are left out. */
  private static final long WEEK = Duration.ofDays(7).toMinutes();

  /** What the scenario's devices did in one direction and interval. */
  public static final class Tally {
    /** The bytes sent, headers included. */
    public long bytes;

    /** The nanoseconds of the cell's time that they took. */
    public double busy;
  }

  /**
   * One direction in one interval. The load is the share of its time that was in use, the
   * background included.
   */
  public record Use(long bytes, double load) {}

  /** One interval; the trial's last is shorter. */
  public record Interval(long start, long end, double background, Use down, Use up) {}

  private final BackgroundLoad background;
  private final Map<Long, Tally> down = new HashMap<>();
  private final Map<Long, Tally> up = new HashMap<>();

  public CellLoad(BackgroundLoad background) {
    this.background = background;
  }

  public BackgroundLoad background() {
    return background;
  }

  /** The tally of the interval that holds that time. */
  public Tally tally(boolean upward, long time) {
    return (upward ? up : down).computeIfAbsent(time / INTERVAL, unused -> new Tally());
  }

  /** From time 0 until then. */
  public List<Interval> intervals(long until) {
    return Stream.of(
            LongStream.range(0, WEEK).boxed(), down.keySet().stream(), up.keySet().stream())
        .flatMap(numbers -> numbers)
        .map(number -> number * INTERVAL)
        .filter(start -> start < until)
        .distinct()
        .sorted()
        .map(start -> interval(start, Math.min(until, start + INTERVAL)))
        .toList();
  }

  private Interval interval(long start, long end) {
    double others = background.mean(start, end);
    Function<Tally, Use> use =
        own -> new Use(own.bytes, Math.min(1, others + own.busy / (double) (end - start)));
    return new Interval(
        start, end, others, use.apply(tally(false, start)), use.apply(tally(true, start)));
  }
}
