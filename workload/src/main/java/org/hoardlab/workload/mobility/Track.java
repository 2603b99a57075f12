package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.geometry.Leg;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/**
 * One recorded walk, put together waypoint by waypoint. Its parsers throw {@link
 * IllegalArgumentException} for a bad value.
 */
final class Track {
  static final Bytes MAX_TEXT = Bytes.mega(200);

  private static final int MAX_WAYPOINTS = 1_000_000;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++(?:[.,]\\d*+)?|[.,]\\d++)(?:[eE][-+]?\\d{1,3})?");

  private static final Pattern EPOCH_SECONDS = Pattern.compile("(\\d{10})((?:[.,]\\d*+)?)");

  private final Point start;
  private final List<Leg> legs = new ArrayList<>();
  private Point position;
  private long time;

  /** When the walker appears. The track's own times count from then. */
  private long appears;

  /** Whether the walker left the recorded simulation before that simulation ended. */
  boolean leavesEarly;

  /** A walker who waits at the start until that time. */
  Track(Point start, long time) {
    this.start = start;
    this.position = start;
    this.time = time;
  }

  /** The track through plausible fixes, with its time counted from {@code zero}. */
  static Track through(List<Fix> fixes, Instant zero) {
    Track track = new Track(fixes.get(0).at(), nanos(zero, fixes.get(0).time()));
    for (Fix fix : fixes) {
      if (nanos(zero, fix.time()) != track.time) {
        track.reach(fix.at(), nanos(zero, fix.time()));
      }
    }
    return track;
  }

  /** As {@link #through}, for a walker who appears only at the first fix. */
  static Track appearing(List<Fix> fixes, Instant zero) {
    Track track = through(fixes, fixes.get(0).time());
    track.appears = nanos(zero, fixes.get(0).time());
    return track;
  }

  /** No run lasts a century, so all later times are clamped to one value. */
  private static long nanos(Instant zero, Instant time) {
    Duration elapsed = Duration.between(zero, time);
    return elapsed.isNegative()
        ? 0
        : elapsed.toDays() > 36_500 ? Long.MAX_VALUE / 2 : elapsed.toNanos();
  }

  long appears() {
    return appears;
  }

  /** Adds a straight leg that reaches the point at the given time. The leg may take no time. */
  void reach(Point point, long arrival) {
    if (position.distanceTo(point) > 0) {
      legs.add(new Leg(position, point, time, arrival));
    }
    position = point;
    time = arrival;
  }

  Point position() {
    return position;
  }

  long time() {
    return time;
  }

  /** The walk as recorded, or shifted so that it begins elsewhere. */
  Movement movement(@Nullable Point elsewhere, boolean planned, boolean keepsBrowsing) {
    long end = keepsBrowsing ? Movement.ENDLESS : time;
    if (elsewhere == null) {
      return new Movement(start, Collections.unmodifiableList(legs), planned, end);
    }
    UnaryOperator<Point> shift =
        point ->
            new Point(point.x() - start.x() + elsewhere.x(), point.y() - start.y() + elsewhere.y());
    return new Movement(
        elsewhere,
        legs.stream()
            .map(
                leg ->
                    new Leg(
                        shift.apply(leg.from()), shift.apply(leg.to()), leg.depart(), leg.arrive()))
            .toList(),
        planned,
        end);
  }

  static double number(String text) {
    double value =
        NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    if (!(Math.abs(value) <= 1e9)) {
      throw new IllegalArgumentException(Problem.quote(text) + " is not a number of at most 10^9");
    }
    return value;
  }

  /** Scenario time from seconds. */
  static long nanos(String seconds) {
    double value = number(seconds);
    if (value < 0) {
      throw new IllegalArgumentException("the time " + seconds + " is negative");
    }
    return Math.round(value * 1e9);
  }

  /** From seconds, which may count from 1970. */
  static Instant instant(String seconds) {
    Matcher epoch = EPOCH_SECONDS.matcher(seconds);
    return epoch.matches()
        ? Instant.ofEpochSecond(Long.parseLong(epoch.group(1)), nanos("0" + epoch.group(2)))
        : Instant.EPOCH.plusNanos(nanos(seconds));
  }

  static void checkWaypoints(Path file, long line, long count) {
    if (count > MAX_WAYPOINTS) {
      throw new BadInputException(
          file, line, "holds more than the limit of " + MAX_WAYPOINTS + " waypoints");
    }
  }
}
