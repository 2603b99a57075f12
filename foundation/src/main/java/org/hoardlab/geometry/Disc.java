package org.hoardlab.geometry;

import java.util.List;
import org.hoardlab.units.Point;
import org.locationtech.jts.geom.Envelope;

/** All points within a radius, in metres, of a centre. */
public record Disc(Point centre, double radius) implements Area {
  @Override
  public boolean contains(Point point) {
    return centre.distanceTo(point) <= radius;
  }

  @Override
  public Envelope bounds() {
    return new Envelope(
        centre.x() - radius, centre.x() + radius, centre.y() - radius, centre.y() + radius);
  }

  @Override
  public List<Stay> stays(Leg leg) {
    boolean startsInside = contains(leg.from());
    boolean endsInside = contains(leg.to());
    if (startsInside && endsInside) {
      return List.of(new Stay(leg.depart(), Long.MAX_VALUE));
    }
    // The leg's line meets the circle at middle ± half, as fractions of the leg's length.
    double dx = leg.to().x() - leg.from().x();
    double dy = leg.to().y() - leg.from().y();
    double ox = centre.x() - leg.from().x();
    double oy = centre.y() - leg.from().y();
    double squaredLength = dx * dx + dy * dy;
    if (squaredLength == 0) {
      return List.of();
    }
    double middle = (ox * dx + oy * dy) / squaredLength;
    double cross = ox * dy - oy * dx;
    double half =
        Math.sqrt(Math.max(0, radius * radius * squaredLength - cross * cross)) / squaredLength;
    long enter = startsInside ? leg.depart() : leg.timeAt(clamp(middle - half));
    long leave = endsInside ? Long.MAX_VALUE : leg.timeAt(clamp(middle + half));
    return enter < leave ? List.of(new Stay(enter, leave)) : List.of();
  }

  private static double clamp(double share) {
    return Math.max(0, Math.min(1, share));
  }
}
