package org.hoardlab.device;

import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Leg;
import org.hoardlab.geometry.Stay;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;

/** Tells which areas a walker is in at one time, and when that next changes for any of them. */
final class Crossings {
  private final Leg leg;
  private final long time;
  private long next = Long.MAX_VALUE;

  Crossings(Leg leg, long time) {
    this.leg = leg;
    this.time = time;
  }

  boolean isInside(Area area) {
    boolean inside = false;
    for (Stay stay : area.stays(leg)) {
      inside |= stay.covers(time);
      if (stay.leave() > time) {
        next = Math.min(next, stay.covers(time) ? stay.leave() : stay.enter());
      }
    }
    return inside;
  }

  /** When the walker next crosses the border of any area that was passed to {@link #isInside}. */
  long next() {
    return next;
  }

  /** Schedules the action for the next crossing, if there is one. */
  Timer atNext(Clock clock, Runnable action) {
    return next == Long.MAX_VALUE ? Timer.NONE : clock.at(next, action);
  }
}
