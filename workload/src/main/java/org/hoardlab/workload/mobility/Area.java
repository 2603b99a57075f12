package org.hoardlab.workload.mobility;

import java.util.List;
import org.hoardlab.units.Point;
import org.locationtech.jts.geom.Envelope;

/** A part of the plane, its border included. */
public interface Area {
  boolean contains(Point point);

  /** The smallest upright box around it. */
  Envelope bounds();

  /** The exact times at which a walker on that leg is inside, in order. */
  List<Stay> stays(Leg leg);
}
