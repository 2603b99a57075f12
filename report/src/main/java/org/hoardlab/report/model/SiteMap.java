package org.hoardlab.report.model;

import java.util.List;
import org.hoardlab.units.Point;

/**
 * What the map shows under the devices.
 *
 * @param streets each a line through its points
 */
public record SiteMap(
    List<Station> stations, List<Shape> zones, List<Shape> deadZones, List<List<Point>> streets) {
  public static final SiteMap EMPTY = new SiteMap(List.of(), List.of(), List.of(), List.of());

  /** A station with its WLAN range, in metres, and its hoarding area. */
  public record Station(String name, Point at, double range, Shape area) {}

  /** A polygon through its points or, with one point, a disc of that radius. */
  public record Shape(List<Point> points, double radius) {
    public static Shape disc(Point centre, double radius) {
      return new Shape(List.of(centre), radius);
    }

    public static Shape polygon(List<Point> corners) {
      return new Shape(List.copyOf(corners), 0);
    }
  }
}
