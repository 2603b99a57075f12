package org.hoardlab.geometry;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hoardlab.units.Point;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/** The inside of a polygon, which may be concave. */
public final class PolygonArea implements Area {
  private final List<Point> corners;
  private final Coordinate[] ring;
  private final Polygon polygon;
  private final Envelope bounds;

  /**
   * The last corner may repeat the first.
   *
   * @throws IllegalArgumentException with a message for the user, if the corners enclose no area
   */
  public PolygonArea(List<Point> corners) {
    int count = corners.size();
    this.corners =
        List.copyOf(
            count > 1 && corners.get(0).equals(corners.get(count - 1))
                ? corners.subList(0, count - 1)
                : corners);
    if (this.corners.size() < 3) {
      throw new IllegalArgumentException("a polygon needs at least three corners");
    }
    ring =
        Stream.concat(this.corners.stream(), Stream.of(corners.get(0)))
            .map(PolygonArea::coordinate)
            .toArray(Coordinate[]::new);
    polygon = new GeometryFactory().createPolygon(ring);
    bounds = polygon.getEnvelopeInternal();
    if (!polygon.isValid() || polygon.getArea() < 1e-6 * bounds.getArea()) {
      throw new IllegalArgumentException(
          "a polygon must enclose an area, and its sides must not cross");
    }
  }

  /** The smallest axis-aligned box that holds all these areas. */
  public static PolygonArea boxAround(Collection<? extends Area> areas) {
    Envelope box = new Envelope();
    areas.forEach(area -> box.expandToInclude(area.bounds()));
    return box(new Point(box.getMinX(), box.getMinY()), new Point(box.getMaxX(), box.getMaxY()));
  }

  /** The axis-aligned box with these opposite corners. */
  public static PolygonArea box(Point a, Point b) {
    return new PolygonArea(List.of(a, new Point(b.x(), a.y()), b, new Point(a.x(), b.y())));
  }

  public List<Point> corners() {
    return corners;
  }

  @Override
  public boolean contains(Point point) {
    return SimplePointInAreaLocator.locatePointInPolygon(coordinate(point), polygon)
        != Location.EXTERIOR;
  }

  @Override
  public Envelope bounds() {
    return bounds.copy();
  }

  /** Between two crossings of the border a walker is wholly inside or outside. */
  @Override
  public List<Stay> stays(Leg leg) {
    List<Stay> stays = new ArrayList<>();
    double before = 0;
    for (double share : crossings(leg)) {
      if (contains(leg.pointAt((before + share) / 2))) {
        extend(stays, leg.timeAt(before), leg.timeAt(share));
      }
      before = share;
    }
    if (contains(leg.to())) {
      extend(stays, leg.arrive(), Long.MAX_VALUE);
    }
    return stays;
  }

  /** The fractions of the leg at which it meets the border, in order, followed by 1 for its end. */
  private Set<Double> crossings(Leg leg) {
    Set<Double> shares = new TreeSet<>(Set.of(1.0));
    Coordinate from = coordinate(leg.from());
    Coordinate to = coordinate(leg.to());
    RobustLineIntersector lines = new RobustLineIntersector();
    for (int i = 1; i < ring.length && !from.equals2D(to); i++) {
      lines.computeIntersection(from, to, ring[i - 1], ring[i]);
      for (int k = 0; k < lines.getIntersectionNum(); k++) {
        shares.add(Math.min(1, from.distance(lines.getIntersection(k)) / from.distance(to)));
      }
    }
    return shares;
  }

  private static void extend(List<Stay> stays, long enter, long leave) {
    int last = stays.size() - 1;
    if (last >= 0 && stays.get(last).leave() == enter) {
      stays.set(last, new Stay(stays.get(last).enter(), leave));
    } else if (enter < leave) {
      stays.add(new Stay(enter, leave));
    }
  }

  private static Coordinate coordinate(Point point) {
    return new Coordinate(point.x(), point.y());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PolygonArea area && corners.equals(area.corners);
  }

  @Override
  public int hashCode() {
    return corners.hashCode();
  }

  @Override
  public String toString() {
    return "PolygonArea" + corners;
  }
}
