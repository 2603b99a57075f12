package org.hoardlab.hoarding;

import java.time.Instant;
import java.util.List;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/**
 * Views that one user made toward one goal (Def. 6 of Bürklen 2007).
 *
 * @param visits at least one, in order of time
 * @param place where the first request was made, if known
 */
public record Session(List<Visit> visits, ProfileMix mix, @Nullable Point place) {
  public Session {
    visits = List.copyOf(visits);
    if (visits.isEmpty()) {
      throw new IllegalArgumentException("a session needs at least one view");
    }
  }

  public Instant start() {
    return visits.get(0).time();
  }

  /** The time of the last request. */
  public Instant end() {
    return visits.get(visits.size() - 1).time();
  }
}
