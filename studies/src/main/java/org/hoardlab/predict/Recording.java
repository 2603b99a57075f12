package org.hoardlab.predict;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.Visit;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.web.Web;
import org.hoardlab.workload.wikispeedia.Articles;

/**
 * Recorded browsing, ready for predictors.
 *
 * @param sessions in order of their first requests
 * @param html empty if the recording has no documents
 */
public record Recording(
    List<Trail> sessions, Optional<Function<String, String>> html, ToLongFunction<String> sizes) {

  /** Each URL counts at the largest size logged for it, since smaller ones may be cut short. */
  public static Recording of(AccessLog log, Optional<Duration> sessionGap) {
    Map<String, Long> sizes = new HashMap<>();
    List<Trail> sessions = new ArrayList<>();
    for (UserLog user : log.users()) {
      Trail trail = trail(user);
      trail.visits().forEach(visit -> sizes.merge(visit.url(), visit.size().count(), Math::max));
      sessions.addAll(sessionGap.map(trail::sessions).orElse(List.of(trail)));
    }
    sessions.sort(Comparator.comparing(session -> session.visits().get(0).time()));
    return new Recording(sessions, Optional.empty(), url -> sizes.getOrDefault(url, 0L));
  }

  /** Each game is a session. */
  public static Recording of(List<UserLog> games, Articles articles) {
    return new Recording(
        games.stream().map(Recording::trail).toList(),
        Optional.of(articles::html),
        url -> articles.size(url).orElse(Bytes.ZERO).count());
  }

  /** The same sessions with the documents of the site that was logged. */
  public Recording on(Web site) {
    Function<String, String> documents =
        url ->
            site.resource(url)
                .filter(resource -> resource.contentType().startsWith("text/html"))
                .map(resource -> new String(resource.bytes(), UTF_8))
                .orElse("");
    return new Recording(
        sessions,
        Optional.of(documents),
        url -> {
          long logged = sizes.applyAsLong(url);
          return logged > 0 ? logged : site.page(url).map(page -> page.size().count()).orElse(0L);
        });
  }

  int requests() {
    return sessions.stream().mapToInt(session -> session.visits().size()).sum();
  }

  private static Trail trail(UserLog log) {
    return new Trail(
        log.user(),
        log.views().stream().map(view -> new Visit(view.url(), view.time(), view.size())).toList());
  }
}
