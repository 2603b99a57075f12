package org.hoardlab.workload.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Which objects usually come with which page: those that came with it for at least half of the
 * users who viewed it. Users are counted, not views, because a browser fetches an object only once.
 */
final class Embeddings {
  static final Embeddings NONE = new Embeddings();

  private static final Pattern ORIGIN = Pattern.compile("^\\w+://[^/]*/?");

  private final Map<Integer, List<Integer>> objects = new HashMap<>();
  private final Longs bytes = new Longs();
  private final Longs counts = new Longs();

  private Embeddings() {}

  static Embeddings find(Rows rows, int[] byTime) {
    int[] viewers = new int[rows.urls.size()];
    Map<Pair, Integer> fetchers = new LinkedHashMap<>();
    Groups byUser = rows.byUser(byTime);
    for (int user : byUser.keys()) {
      int[] own = byUser.of(user);
      Set<Integer> viewed =
          Arrays.stream(own)
              .filter(row -> !rows.isObject(row))
              .mapToObj(rows.url::getInt)
              .collect(Collectors.toSet());
      viewed.forEach(page -> viewers[page]++);
      pairs(rows, own, viewed).forEach(pair -> fetchers.merge(pair, 1, Integer::sum));
    }
    Embeddings found = new Embeddings();
    fetchers.forEach(
        (pair, users) -> {
          if (2 * users >= viewers[pair.page]) {
            found.objects.computeIfAbsent(pair.page, page -> new ArrayList<>()).add(pair.object);
            found.bytes.set(pair.page, found.bytes.get(pair.page) + rows.largest(pair.object));
            found.counts.set(pair.page, found.counts.get(pair.page) + 1);
          }
        });
    return found;
  }

  /** The URL numbers of a page's objects. */
  List<Integer> of(int page) {
    return objects.getOrDefault(page, List.of());
  }

  long bytes(int page) {
    return bytes.get(page);
  }

  int count(int page) {
    return counts.getInt(page);
  }

  /** Gives each of one user's objects to the page that referred to it, or else to the last one. */
  private static Set<Pair> pairs(Rows rows, int[] own, Set<Integer> viewed) {
    Set<Pair> pairs = new LinkedHashSet<>();
    int last = -1;
    for (int row : own) {
      if (!rows.isObject(row)) {
        last = rows.url.getInt(row);
        continue;
      }
      String referrer = rows.referrer(row);
      int page = referrer.isEmpty() ? last : numberOf(referrer, rows.urls);
      if (page >= 0 && rows.isObjectUrl(page)) {
        page = last; // A style sheet's images and fonts belong to the page that loaded it.
      }
      if (viewed.contains(page)) {
        pairs.add(new Pair(page, rows.url.getInt(row)));
      }
    }
    return pairs;
  }

  /** A referrer names its host, which a server's own log leaves out. */
  private static int numberOf(String referrer, Numbering<String> urls) {
    int whole = urls.find(referrer);
    return whole >= 0 ? whole : urls.find(ORIGIN.matcher(referrer).replaceFirst("/"));
  }

  private record Pair(int page, int object) {}
}
