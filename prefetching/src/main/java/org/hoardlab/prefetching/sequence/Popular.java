package org.hoardlab.prefetching.sequence;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Setting;
import org.hoardlab.prefetching.Visit;

/**
 * The baseline of {@link SessionCluster}: sends everyone the same pages, at the same point of a
 * session as that method.
 */
public final class Popular implements PrefetchMethod {
  static final Setting<Integer> PAGES =
      new Setting<>(
          "pages", "14", "send so many of the most requested URLs", Setting.whole(1, 100_000));

  @Override
  public String name() {
    return "popular";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(PAGES, OncePerSession.AFTER);
  }

  @Override
  public PrefetchModel train(History history, PrefetchSettings settings) {
    Map<String, Long> requests =
        history.trails().stream()
            .flatMap(trail -> trail.visits().stream())
            .collect(Collectors.groupingBy(Visit::url, Collectors.counting()));
    List<String> best =
        requests.entrySet().stream()
            .sorted(
                Map.Entry.<String, Long>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry.comparingByKey()))
            .limit(settings.get(PAGES))
            .map(Map.Entry::getKey)
            .toList();
    int after = settings.get(OncePerSession.AFTER);
    return (user, seed) -> new OncePerSession(after, opening -> best);
  }
}
