package org.hoardlab.workload.mobility;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.geometry.Leg;
import org.hoardlab.units.Point;

/** Endless trips with a pause after each, as legs. */
public final class Trips implements Iterator<Leg> {
  private final Pace pace;
  private final UniformRandomProvider random;
  private final Function<Point, List<Point>> plan;
  private Iterator<Point> waypoints = Collections.emptyIterator();
  private Point position;
  private double speed;
  private long time;

  /** {@code plan} gives the waypoints, at least one, of the next trip from a position. */
  public Trips(
      Point start, Pace pace, UniformRandomProvider random, Function<Point, List<Point>> plan) {
    this.position = start;
    this.pace = pace;
    this.random = random;
    this.plan = plan;
  }

  /** Trips end only where scenario time would overflow, after more than a century. */
  @Override
  public boolean hasNext() {
    return time >= 0 && time < Long.MAX_VALUE / 2;
  }

  @Override
  public Leg next() {
    if (!waypoints.hasNext()) {
      waypoints = plan.apply(position).iterator();
      speed = pace.speed(random);
    }
    Leg leg = Leg.walking(position, waypoints.next(), time, speed);
    position = leg.to();
    time = leg.arrive() + (waypoints.hasNext() ? 0 : pace.pauseNanos(random));
    return leg;
  }
}
