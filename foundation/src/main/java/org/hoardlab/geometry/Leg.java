package org.hoardlab.geometry;

import org.hoardlab.units.Point;

/** A straight walk at constant speed, between two moments of scenario time in nanoseconds. */
public record Leg(Point from, Point to, long depart, long arrive) {
  public static Leg standing(Point at, long time) {
    return new Leg(at, at, time, time);
  }

  public static Leg walking(Point from, Point to, long depart, double metresPerSecond) {
    return new Leg(
        from, to, depart, depart + Math.round(from.distanceTo(to) / metresPerSecond * 1e9));
  }

  /** The walker waits at the start before departing, and at the end after arriving. */
  public Point positionAt(long time) {
    if (time >= arrive) {
      return to;
    }
    return pointAt(time <= depart ? 0 : (double) (time - depart) / (arrive - depart));
  }

  /** Where the walker is after that share of the way. */
  public Point pointAt(double share) {
    return new Point(
        from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
  }

  /** When the walker has covered that share of the way. */
  long timeAt(double share) {
    return depart + Math.round(share * (arrive - depart));
  }
}
