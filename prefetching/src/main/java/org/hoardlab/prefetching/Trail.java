package org.hoardlab.prefetching;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What one user requested, in order of time. */
public record Trail(String user, List<Visit> visits) {
  public Trail {
    visits = List.copyOf(visits);
  }

  /** The pieces between pauses longer than {@code gap}; none is empty. */
  public List<Trail> sessions(Duration gap) {
    List<Trail> sessions = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= visits.size(); end++) {
      if (end == visits.size()
          || visits.get(end - 1).time().plus(gap).isBefore(visits.get(end).time())) {
        sessions.add(new Trail(user, visits.subList(start, end)));
        start = end;
      }
    }
    return sessions;
  }
}
