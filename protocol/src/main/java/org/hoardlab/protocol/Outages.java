package org.hoardlab.protocol;

import java.util.List;
import org.hoardlab.geometry.Stay;
import org.hoardlab.time.Clock;

/** The stretches of a run in which something is out of service, in order and apart. */
public record Outages(List<Stay> stretches) {
  public static final Outages NONE = new Outages(List.of());

  public Outages {
    stretches = List.copyOf(stretches);
  }

  public boolean covers(long time) {
    return stretches.stream().anyMatch(stretch -> stretch.covers(time));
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
