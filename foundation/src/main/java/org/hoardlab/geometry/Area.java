package org.hoardlab.geometry;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.units.Point;
import org.locationtech.jts.geom.Envelope;

/** A part of the plane, its border included. */
public interface Area {
  boolean contains(Point point);

  /** The smallest axis-aligned box around it. */
  Envelope bounds();

  /** The exact times at which a walker on that leg is inside, in order. */
  List<Stay> stays(Leg leg);

  /** A point drawn uniformly from it. */
  default Point randomPoint(UniformRandomProvider random) {
    Envelope box = bounds();
    while (true) {
      Point point =
          new Point(
              box.getMinX() + random.nextDouble() * box.getWidth(),
              box.getMinY() + random.nextDouble() * box.getHeight());
      if (contains(point)) {
        return point;
      }
    }
  }
}
