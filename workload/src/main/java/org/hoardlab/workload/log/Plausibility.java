package org.hoardlab.workload.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hoardlab.input.Problem;

/** Tells when a log's views look as if a field had been taken for another. */
final class Plausibility {
  private static final int FEW_VIEWS = 4;
  private static final int SOME_VIEWS = 20;
  private static final String REMEDY =
      "; if the client is in another field, give the server's format string as --log-format or web.log-format";

  private Plausibility() {}

  /** The causes for doubt about these rows, which are in order of time. */
  static List<String> doubts(Rows rows, int[] views) {
    int[] byUser = new int[rows.users.size()];
    int busiest = rows.user.getInt(views[0]);
    for (int row : views) {
      int user = rows.user.getInt(row);
      busiest = ++byUser[user] > byUser[busiest] ? user : busiest;
    }
    long users = Arrays.stream(byUser).filter(count -> count > 0).count();
    boolean some = views.length >= SOME_VIEWS;
    List<String> doubts = new ArrayList<>();
    if (users == 1 ? views.length >= FEW_VIEWS : some && byUser[busiest] > 0.9 * views.length) {
      doubts.add(
          "one user, %s, has %s of the %s views"
                  .formatted(Problem.quote(rows.users.get(busiest)), byUser[busiest], views.length)
              + REMEDY);
    } else if (users == views.length
        ? views.length >= 2 * FEW_VIEWS
        : some && users > 0.95 * views.length) {
      doubts.add(
          "%s users have only %s views, so there is about one view a user"
                  .formatted(users, views.length)
              + REMEDY);
    }
    if (some && rows.time(views[0]) == rows.time(views[views.length - 1])) {
      doubts.add("all views have the same time");
    }
    if (some && Arrays.stream(views).allMatch(row -> rows.url.get(row) == rows.url.get(views[0]))) {
      doubts.add("all views are of " + Problem.quote(rows.urls.get(rows.url.getInt(views[0]))));
    }
    return doubts;
  }
}
