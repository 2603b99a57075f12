package org.hoardlab.link.model;

import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.hoardlab.link.BackgroundLoad;
import org.hoardlab.time.Clock;

/**
 * A cell of a cellular network. In each direction it shares its time, and not its bytes, equally
 * among the devices that have packets waiting.
 */
public final class Cell {
  /** The length of the intervals in which its use is summed up. */
  public static final long INTERVAL = Duration.ofMinutes(1).toNanos();

  /** Of a longer trial, the intervals without traffic are left out. */
  private static final long MOST_IDLE_INTERVALS = Duration.ofDays(7).toMinutes();

  /**
   * What one direction did in one interval.
   *
   * @param bytes of the packets that the scenario's devices sent or received, headers included
   * @param load the share of its time that was in use, the background included
   */
  public record Use(long bytes, double load) {}

  /** One interval; the trial's last is shorter. */
  public record Interval(long start, long end, double background, Use down, Use up) {}

  final TimeSharing down;
  final TimeSharing up;
  private final BackgroundLoad background;
  private final Clock clock;

  public Cell(BackgroundLoad background, Clock clock) {
    this.background = background;
    this.clock = clock;
    down = new TimeSharing(background, clock);
    up = new TimeSharing(background, clock);
  }

  /** Its use from time 0 until now. */
  public List<Interval> intervals() {
    long now = clock.now();
    long count = (now + INTERVAL - 1) / INTERVAL;
    LongStream numbers =
        count <= MOST_IDLE_INTERVALS
            ? LongStream.range(0, count)
            : LongStream.concat(down.busyIntervals(), up.busyIntervals())
                .distinct()
                .sorted()
                .filter(it -> it < count);
    return numbers
        .mapToObj(
            number -> {
              long start = number * INTERVAL;
              long end = Math.min(now, start + INTERVAL);
              return new Interval(
                  start,
                  end,
                  background.mean(start, end),
                  down.use(start, end),
                  up.use(start, end));
            })
        .toList();
  }
}
