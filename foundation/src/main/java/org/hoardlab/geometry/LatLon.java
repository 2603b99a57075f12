package org.hoardlab.geometry;

import java.util.Locale;
import org.hoardlab.units.Point;

/** A place on the earth, in degrees. The earth is taken for a sphere of its mean radius. */
public record LatLon(double latitude, double longitude) {
  private static final double RADIUS = 6_371_008.8;

  /**
   * Throws {@link IllegalArgumentException}, with a message for the user, for impossible values.
   */
  public LatLon {
    if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
      throw new IllegalArgumentException("lat must be from -90 to 90, and lon from -180 to 180");
    }
  }

  /**
   * Projects another place onto the plane that has this place at [0, 0], with x east and y north.
   * The projection is azimuthal equidistant, so distances from this place are exact.
   */
  public Point project(LatLon place) {
    double from = Math.toRadians(latitude);
    double to = Math.toRadians(place.latitude);
    double turn = Math.toRadians(place.longitude - longitude);
    double east = StrictMath.cos(to) * StrictMath.sin(turn);
    double versine = 2 * StrictMath.pow(StrictMath.sin(turn / 2), 2) * StrictMath.cos(to);
    double north = StrictMath.sin(to - from) + StrictMath.sin(from) * versine;
    double up = StrictMath.cos(to - from) - StrictMath.cos(from) * versine;
    double sine = Math.sqrt(east * east + north * north);
    double scale = sine == 0 ? 0 : RADIUS * StrictMath.atan2(sine, up) / sine;
    return new Point(scale * east + 0.0, scale * north + 0.0);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "{lat: %.7f, lon: %.7f}", latitude, longitude);
  }
}
