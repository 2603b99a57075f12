package org.hoardlab.workload.mobility;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;
import org.hoardlab.geometry.Leg;
import org.hoardlab.units.Point;

/**
 * Where one device goes, from scenario time 0.
 *
 * @param legs in order, perhaps without end, and the same on every iteration. Each begins where the
 *     one before ended; a gap in time is a pause, and after the last leg the device stays put.
 * @param planned whether the device knows its way in advance
 * @param end when its user stops browsing, or {@link #ENDLESS}
 */
public record Movement(Point start, Iterable<Leg> legs, boolean planned, long end) {
  public static final long ENDLESS = Long.MAX_VALUE;

  /** The movement of a user who browses for as long as the run lasts. */
  public Movement(Point start, Iterable<Leg> legs, boolean planned) {
    this(start, legs, planned, ENDLESS);
  }

  /** The legs that a device knows it will be on between two times: none unless it has a plan. */
  public List<Leg> route(long from, long until) {
    List<Leg> route = new ArrayList<>();
    for (Leg leg : planned ? legs : List.<Leg>of()) {
      if (leg.depart() >= until) {
        break;
      }
      if (leg.arrive() > from) {
        route.add(leg);
      }
    }
    return route;
  }

  /** This movement, delayed by the given nanoseconds. */
  public Movement delayedBy(long delay) {
    Iterable<Leg> later =
        () ->
            StreamSupport.stream(legs.spliterator(), false)
                .map(
                    leg ->
                        new Leg(leg.from(), leg.to(), leg.depart() + delay, leg.arrive() + delay))
                .iterator();
    return delay == 0
        ? this
        : new Movement(start, later, planned, Math.min(end, ENDLESS - delay) + delay);
  }

  /** The position at a time. This goes through the legs from the start. */
  public Point positionAt(long time) {
    Point position = start;
    for (Leg leg : legs) {
      if (leg.depart() > time) {
        break;
      }
      position = leg.positionAt(time);
    }
    return position;
  }
}
