package org.hoardlab.report.model;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.Nulls.AS_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import java.util.List;
import org.hoardlab.units.Point;

/**
 * What the map shows under the devices.
 *
 * @param streets each a line through its points
 * @param credit for the streets, or nothing
 */
public record SiteMap(
    List<Station> stations,
    List<Shape> zones,
    List<Shape> deadZones,
    List<List<Point>> streets,
    @JsonInclude(NON_EMPTY) @JsonSetter(nulls = AS_EMPTY) String credit,
    @JsonInclude(NON_EMPTY) @JsonSetter(nulls = AS_EMPTY) List<Cell> cells) {
  public static final SiteMap EMPTY = new SiteMap(List.of(), List.of(), List.of(), List.of(), "");

  /** A map without cells. */
  public SiteMap(
      List<Station> stations,
      List<Shape> zones,
      List<Shape> deadZones,
      List<List<Point>> streets,
      String credit) {
    this(stations, zones, deadZones, streets, credit, List.of());
  }

  /**
   * A station with its WLAN range, in metres, and its hoarding area.
   *
   * @param rings from the inside out; none if the rate is the same throughout
   * @param changes what the scenario's events do to it, in order of time
   */
  public record Station(
      String name,
      Point at,
      double range,
      Shape area,
      @JsonInclude(NON_EMPTY) @JsonSetter(nulls = AS_EMPTY) List<Ring> rings,
      @JsonInclude(NON_EMPTY) @JsonSetter(nulls = AS_EMPTY) List<Change> changes) {

    /** A station that no event affects. */
    public Station(String name, Point at, double range, Shape area, List<Ring> rings) {
      this(name, at, range, area, rings, List.of());
    }
  }

  /** From this many seconds on, whether a station is stopped, and whether its backhaul is cut. */
  public record Change(double seconds, boolean stopped, boolean cut) {}

  /** A cell of the cellular network, with the place of its mast. */
  public record Cell(String name, Point at) {}

  /** Within {@code radius} metres of a station, devices get at least this many Mbit/s. */
  public record Ring(double radius, double megabits) {}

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
