package org.hoardlab.workload.mobility;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.hoardlab.geometry.Leg;
import org.hoardlab.input.Problem;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/**
 * One recorded walk, put together waypoint by waypoint. Its methods throw {@link
 * IllegalArgumentException} with a message for the user, to which a reader adds file and line.
 */
final class Track {
  static final Bytes MAX_TEXT = Bytes.mega(200);

  private static final int MAX_WAYPOINTS = 1_000_000;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++(?:[.,]\\d*+)?|[.,]\\d++)(?:[eE][-+]?\\d{1,3})?");

  private final Point start;
  private final List<Leg> legs = new ArrayList<>();
  private Point position;
  private long time;

  /** A walker who waits at the start until that time. */
  Track(Point start, long time) {
    this.start = start;
    this.position = start;
    this.time = time;
  }

  /** Goes straight on to reach a point at a time. */
  void reach(Point point, long arrival) {
    if (arrival < time) {
      throw new IllegalArgumentException("the time runs backwards");
    }
    // One metre of tolerance allows for rounded times and positions.
    double distance = position.distanceTo(point);
    if (distance > 1 + Pace.MAX_SPEED * (arrival - time) / 1e9) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the times are impossible: %.0f m in %.4f s",
              distance,
              (arrival - time) / 1e9));
    }
    if (distance > 0) {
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
  Movement movement(@Nullable Point elsewhere, boolean planned) {
    if (elsewhere == null) {
      return new Movement(start, Collections.unmodifiableList(legs), planned);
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
        planned);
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

  static void checkWaypoints(long count) {
    if (count > MAX_WAYPOINTS) {
      throw new IllegalArgumentException(
          "the file holds more than the limit of " + MAX_WAYPOINTS + " waypoints");
    }
  }
}
