package org.hoardlab.units;

/** A position on the plane, in metres. */
public record Point(double x, double y) {
  public double distanceTo(Point other) {
    return StrictMath.hypot(x - other.x, y - other.y);
  }
}
