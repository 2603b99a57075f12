package org.hoardlab.workload.log;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hoardlab.input.Problem;
import org.hoardlab.workload.log.Rows.Row;

/** Warns when a log's views look as if one field had been mistaken for another. */
final class Plausibility {
  private static final int FEW_VIEWS = 4;
  private static final int SOME_VIEWS = 20;
  private static final String REMEDY =
      "; if the client is in another field, give the server's format string as --log-format or web.log-format";

  private Plausibility() {}

  /** Reports each reason to doubt these rows, which are in order of time. */
  static void check(List<Row> rows, Map<String, Long> byUser, Consumer<String> doubts) {
    var busiest = Collections.max(byUser.entrySet(), Map.Entry.comparingByValue());
    int users = byUser.size();
    int views = rows.size();
    boolean some = views >= SOME_VIEWS;
    if (users == 1 ? views >= FEW_VIEWS : some && busiest.getValue() > 0.9 * views) {
      String user = Problem.quote(busiest.getKey());
      doubts.accept(
          "one user, %s, has %s of the %s views".formatted(user, busiest.getValue(), views)
              + REMEDY);
    } else if (users == views ? views >= 2 * FEW_VIEWS : some && users > 0.95 * views) {
      doubts.accept(
          "%s users have only %s views, so there is about one view a user".formatted(users, views)
              + REMEDY);
    }
    if (some && rows.get(0).time() == rows.get(views - 1).time()) {
      doubts.accept("all views have the same time");
    }
    if (some && rows.stream().allMatch(row -> row.url().equals(rows.get(0).url()))) {
      doubts.accept("all views are of " + Problem.quote(rows.get(0).url().name));
    }
  }
}
