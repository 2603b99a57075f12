package org.hoardlab.protocol;

import java.util.List;
import org.hoardlab.geometry.Stay;
import org.hoardlab.time.Clock;

/** The intervals of a run in which something is out of service, sorted and disjoint. */
public record Outages(List<Stay> stretches) {
  public static final Outages NONE = new Outages(List.of());

  private static final Stay NEVER = new Stay(Long.MAX_VALUE, Long.MAX_VALUE);

  public Outages {
    stretches = List.copyOf(stretches);
  }

  public boolean covers(long time) {
    return nextStop(time) == time;
  }

  /**
   * The first moment out of service at or after the given time, or {@code Long.MAX_VALUE} for none.
   */
  public long nextStop(long time) {
    return Math.max(time, next(time).enter());
  }

  /** The end of the outage that covers the given time, or else of the next outage. */
  public long nextStart(long time) {
    return next(time).leave();
  }

  private Stay next(long time) {
    int low = 0;
    int high = stretches.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (stretches.get(middle).leave() <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == stretches.size() ? NEVER : stretches.get(low);
  }

  /** Sets timers for the stops and starts that are still to come. */
  public void follow(Clock clock, Runnable stop, Runnable start) {
    long now = clock.now();
    for (Stay stretch : stretches) {
      if (stretch.leave() > now) {
        clock.at(stretch.enter(), stop);
        if (stretch.leave() != Long.MAX_VALUE) {
          clock.at(stretch.leave(), start);
        }
      }
    }
  }
}
