package org.hoardlab.prefetching.sequence;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.Visit;

/**
 * The matrix P of Zhu, Lu and Zhou (1999): the share of the requests for one URL that were followed
 * by another URL within a window. With a window above one, a row may add up to more than one.
 */
final class Transitions {
  private final Map<String, Map<String, Double>> rows = new HashMap<>();

  Transitions(List<Trail> trails, int window) {
    Map<String, Integer> requests = new HashMap<>();
    for (Trail trail : trails) {
      List<String> urls = trail.visits().stream().map(Visit::url).toList();
      for (int i = 0; i < urls.size(); i++) {
        requests.merge(urls.get(i), 1, Integer::sum);
        Map<String, Double> row = rows.computeIfAbsent(urls.get(i), url -> new LinkedHashMap<>());
        List<String> following = urls.subList(i + 1, Math.min(urls.size(), i + 1 + window));
        new LinkedHashSet<>(following).forEach(next -> row.merge(next, 1.0, Double::sum));
      }
    }
    requests.forEach((url, count) -> row(url).replaceAll((next, times) -> times / count));
  }

  boolean knows(String url) {
    return rows.containsKey(url);
  }

  /**
   * For each URL, its largest entry in this URL's row of P, P², … up to the given power (Eq. 3).
   */
  Map<String, Double> within(int steps, String url) {
    Map<String, Double> power = row(url);
    Map<String, Double> best = new LinkedHashMap<>(power);
    for (int step = 2; step <= steps; step++) {
      power = timesMatrix(power);
      power.forEach((next, entry) -> best.merge(next, entry, Math::max));
    }
    return best;
  }

  private Map<String, Double> timesMatrix(Map<String, Double> vector) {
    Map<String, Double> product = new LinkedHashMap<>();
    vector.forEach(
        (via, first) ->
            row(via).forEach((next, second) -> product.merge(next, first * second, Double::sum)));
    return product;
  }

  private Map<String, Double> row(String url) {
    return rows.getOrDefault(url, Map.of());
  }
}
