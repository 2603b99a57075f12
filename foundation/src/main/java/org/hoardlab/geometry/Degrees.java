package org.hoardlab.geometry;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hoardlab.units.Point;
import org.locationtech.jts.geom.Envelope;

/** Points that hold a longitude as x and a latitude as y. */
public final class Degrees {
  private Degrees() {}

  /**
   * Whether the points are probably degrees: they lie in the valid range, and as metres would all
   * be within 2 m of each other.
   */
  public static boolean areLikely(List<Point> points) {
    Envelope bounds = new Envelope();
    points.forEach(point -> bounds.expandToInclude(point.x(), point.y()));
    return bounds.getDiameter() < 2 && new Envelope(-180, 180, -90, 90).contains(bounds);
  }

  public static LatLon of(Point degrees) {
    return new LatLon(degrees.y(), degrees.x());
  }

  /** Projects degrees to metres from the origin. */
  public static UnaryOperator<Point> projection(LatLon origin) {
    return degrees -> origin.project(of(degrees));
  }

  /**
   * Converts to degrees from the Web Mercator of online maps, whose metres are true only at the
   * equator.
   */
  public static Point ofWebMercator(Point point) {
    double radius = 6_378_137;
    return new Point(
        Math.IEEEremainder(Math.toDegrees(point.x() / radius), 360),
        Math.toDegrees(StrictMath.atan(StrictMath.sinh(point.y() / radius))));
  }
}
