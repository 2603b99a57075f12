package org.hoardlab.workload.mobility;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** Walks straight to a random point of an area, pauses, and does so again. */
public record RandomWaypoint(Area within, Pace pace) implements MovementModel {
  @Override
  public Movement movement(String device, int index, Seed seed, @Nullable Point start) {
    Seed own = seed.derive("movement").derive(device);
    Point first = start != null ? start : within.randomPoint(own.derive("start").stream());
    return new Movement(first, () -> trips(first, own.stream()), false);
  }

  private Trips trips(Point start, UniformRandomProvider random) {
    return new Trips(start, pace, random, from -> List.of(within.randomPoint(random)));
  }
}
