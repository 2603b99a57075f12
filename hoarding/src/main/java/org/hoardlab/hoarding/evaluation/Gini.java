package org.hoardlab.hoarding.evaluation;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.UserLog;

/** How strongly views concentrate on few pages (Def. 26 and Eq. A.4 of Bürklen 2007). */
public final class Gini {
  private Gini() {}

  /**
   * The Gini coefficient: 0 if all frequencies are equal or there are none, and near 1 if only one
   * is above zero.
   */
  public static double of(double[] frequencies) {
    double[] ascending = frequencies.clone();
    Arrays.sort(ascending);
    double total = 0;
    double areas = 0;
    for (double frequency : ascending) {
      areas += 2 * total + frequency;
      total += frequency;
    }
    return total > 0 ? 1 - areas / (total * ascending.length) : 0;
  }

  /** Over the views of every page that occurs in the logs. */
  public static double ofViews(Stream<UserLog> logs) {
    Map<String, Long> views =
        logs.flatMap(log -> log.views().stream())
            .collect(Collectors.groupingBy(PageView::url, Collectors.counting()));
    return of(views.values().stream().mapToDouble(Long::doubleValue).toArray());
  }
}
