package org.hoardlab.report.model;

import com.fasterxml.jackson.annotation.JacksonInject;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.OptBoolean;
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
    @JsonInclude(JsonInclude.Include.NON_EMPTY) String credit) {
  public static final SiteMap EMPTY = new SiteMap(List.of(), List.of(), List.of(), List.of(), "");

  /** Reads a stored one, in which {@code credit} is left out if there is none. */
  @JsonCreator
  static SiteMap read(
      @JsonProperty("stations") List<Station> stations,
      @JsonProperty("zones") List<Shape> zones,
      @JsonProperty("deadZones") List<Shape> deadZones,
      @JsonProperty("streets") List<List<Point>> streets,
      @JsonProperty("credit") @JacksonInject(value = "credit", useInput = OptBoolean.TRUE)
          String credit) {
    return new SiteMap(stations, zones, deadZones, streets, credit);
  }

  /**
   * A station with its WLAN range, in metres, and its hoarding area.
   *
   * @param rings from the inside out; none if the rate is the same throughout
   */
  public record Station(
      String name,
      Point at,
      double range,
      Shape area,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Ring> rings) {
    /** Reads a stored one, in which {@code rings} is left out if there are none. */
    @JsonCreator
    static Station read(
        @JsonProperty("name") String name,
        @JsonProperty("at") Point at,
        @JsonProperty("range") double range,
        @JsonProperty("area") Shape area,
        @JsonProperty("rings") @JacksonInject(value = "rings", useInput = OptBoolean.TRUE)
            List<Ring> rings) {
      return new Station(name, at, range, area, rings);
    }
  }

  /** Up to that many metres from a station, devices have at least that many Mbit/s. */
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
