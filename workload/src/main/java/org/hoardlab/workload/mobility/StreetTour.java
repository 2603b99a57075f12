package org.hoardlab.workload.mobility;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/**
 * Walks the shortest way along the streets to a random sight, pauses there, and goes on to another.
 * A device on a tour knows its route.
 */
public final class StreetTour implements MovementModel {
  private final StreetMap map;
  private final List<Point> sights;
  private final Pace pace;

  /**
   * A tour of these sights, or of every junction if there are none.
   *
   * @throws IllegalArgumentException with a message for the user, if there is only one sight
   * @throws BadInputException if a sight is nowhere near the streets
   */
  public StreetTour(StreetMap map, List<Point> sights, Pace pace) {
    sights.forEach(map::requireNear);
    this.map = map;
    this.sights = sights.isEmpty() ? map.junctions() : sights.stream().distinct().toList();
    this.pace = pace;
    if (this.sights.size() < 2) {
      throw new IllegalArgumentException("a tour needs at least two different sights");
    }
  }

  /** Without a start, a device begins at a random junction. */
  @Override
  public Movement movement(String device, int index, Seed seed, @Nullable Point start) {
    Seed own = seed.derive("movement").derive(device);
    Point first =
        start != null
            ? start
            : map.junctions().get(own.derive("start").stream().nextInt(map.junctions().size()));
    map.requireNear(first);
    return new Movement(first, () -> trips(first, own.stream()), true);
  }

  private Trips trips(Point start, UniformRandomProvider random) {
    return new Trips(start, pace, random, from -> map.way(from, otherSight(from, random)));
  }

  private Point otherSight(Point here, UniformRandomProvider random) {
    while (true) {
      Point sight = sights.get(random.nextInt(sights.size()));
      if (!sight.equals(here)) {
        return sight;
      }
    }
  }
}
