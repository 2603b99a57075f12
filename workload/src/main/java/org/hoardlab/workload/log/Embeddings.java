package org.hoardlab.workload.log;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hoardlab.workload.log.Rows.Row;
import org.hoardlab.workload.log.Rows.Url;
import org.jspecify.annotations.Nullable;

/**
 * Finds which objects usually come with which page: those that came with it for at least half of
 * the users who viewed it. Users are counted, not views, because a browser fetches an object only
 * once.
 */
final class Embeddings {
  private static final Pattern ORIGIN = Pattern.compile("^\\w+://[^/]*/?");

  private record Pair(Url page, Url object) {}

  private Embeddings() {}

  /** Adds the objects to their pages. The rows must be in order of time. */
  static void fold(Rows rows) {
    Map<Url, Integer> viewers = new HashMap<>();
    Map<Pair, Integer> fetchers = new LinkedHashMap<>();
    Map<String, List<Row>> byUser = rows.byUser(rows.all);
    for (String user : rows.users.keySet()) {
      List<Row> own = byUser.getOrDefault(user, List.of());
      Set<Url> viewed =
          own.stream().map(Row::url).filter(url -> !url.isObject).collect(Collectors.toSet());
      viewed.forEach(page -> viewers.merge(page, 1, Integer::sum));
      pairs(rows, own, viewed).forEach(pair -> fetchers.merge(pair, 1, Integer::sum));
    }
    fetchers.forEach(
        (pair, users) -> {
          if (2 * users >= viewers.getOrDefault(pair.page, 0)) {
            pair.page.objects.add(pair.object);
            pair.page.objectBytes += pair.object.largest;
          }
        });
  }

  /**
   * Assigns each object that one user fetched to the page in its referrer, or else to the user's
   * last page.
   */
  private static Set<Pair> pairs(Rows rows, List<Row> own, Set<Url> viewed) {
    Set<Pair> pairs = new LinkedHashSet<>();
    Url last = null;
    for (Row row : own) {
      if (!row.url().isObject) {
        last = row.url();
        continue;
      }
      Url page = row.referrer().isEmpty() ? last : find(row.referrer(), rows.urls);
      // A style sheet's images and fonts belong to the page that loaded it.
      page = page != null && page.isObject ? last : page;
      if (page != null && viewed.contains(page)) {
        pairs.add(new Pair(page, row.url()));
      }
    }
    return pairs;
  }

  /** A referrer names its host, which a server's own log leaves out. */
  private static @Nullable Url find(String referrer, Map<String, Url> urls) {
    return urls.get(
        urls.containsKey(referrer) ? referrer : ORIGIN.matcher(referrer).replaceFirst("/"));
  }
}
