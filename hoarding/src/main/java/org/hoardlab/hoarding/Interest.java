package org.hoardlab.hoarding;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The value of one page to one user.
 *
 * @param hitShare what hoarding the page adds to the user's hit ratio
 * @param contentShare what it adds to the user's content hit ratio; 0 if the log has no weight
 * @param times its last view in each session that has one
 */
public record Interest(String url, double hitShare, double contentShare, List<Instant> times) {
  private static final class Tally {
    final List<Instant> times = new ArrayList<>(2);
    int session = -1;
    double weight;
  }

  /** An interest for each distinct page in a user's log, in order of first view. */
  public static List<Interest> of(List<Session> log) {
    Map<String, Tally> pages = new LinkedHashMap<>();
    for (int session = 0; session < log.size(); session++) {
      for (Visit visit : log.get(session).visits()) {
        Tally page = pages.computeIfAbsent(visit.url(), unused -> new Tally());
        if (page.session == session) {
          page.times.remove(page.times.size() - 1);
        }
        page.times.add(visit.time());
        page.session = session;
        page.weight = Math.max(page.weight, visit.weight());
      }
    }
    double weight = pages.values().stream().mapToDouble(page -> page.weight).sum();
    List<Interest> interests = new ArrayList<>(pages.size());
    pages.forEach(
        (url, page) ->
            interests.add(
                new Interest(
                    url,
                    1.0 / pages.size(),
                    weight > 0 ? page.weight / weight : 0,
                    List.copyOf(page.times))));
    return interests;
  }
}
