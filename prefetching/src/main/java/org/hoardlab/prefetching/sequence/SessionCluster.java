package org.hoardlab.prefetching.sequence;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Setting;
import org.hoardlab.prefetching.Visit;
import org.hoardlab.random.Seed;

/**
 * Matches a session's first requests to a cluster of earlier sessions, and sends that cluster's
 * pages once (Zhu, Lu and Zhou 1999, section 3).
 */
public final class SessionCluster implements PrefetchMethod {
  static final Setting<OptionalDouble> DISTANCE =
      new Setting<>(
          "distance",
          "auto",
          "a session joins a cluster nearer than this; auto is the sessions' median length",
          SettingType.of(
              "a number or auto",
              text ->
                  text.equalsIgnoreCase("auto")
                      ? OptionalDouble.empty()
                      : OptionalDouble.of(Setting.number(text))));
  static final Setting<Integer> AFTER = OncePerSession.AFTER;
  static final Setting<Integer> LINK_WINDOW =
      new Setting<>(
          "link-window",
          "0",
          "so many later requests count as a page's followed links; with 0, those up to the next document",
          Setting.whole(0, 100));
  static final Setting<Double> MIN_INTEREST =
      new Setting<>("min-interest", "1", "send pages of at least this interest", Setting.NUMBER);
  static final Setting<Integer> MIN_REQUESTS =
      new Setting<>(
          "min-requests", "4", "learn from sessions at least this long", Setting.whole(1, 1000));
  static final Setting<Integer> MIN_CLUSTER =
      new Setting<>(
          "min-cluster", "2", "keep clusters of at least so many sessions", Setting.whole(1, 1000));
  static final Setting<Duration> SESSION_GAP =
      new Setting<>(
          "session-gap", "24h", "a longer pause ends a session in training", SettingType.DURATION);

  @Override
  public String name() {
    return "session-cluster";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        DISTANCE, AFTER, MIN_INTEREST, MIN_REQUESTS, MIN_CLUSTER, SESSION_GAP, LINK_WINDOW);
  }

  @Override
  public PrefetchModel train(History history, PrefetchSettings settings) {
    return new Model(history, settings);
  }

  private static final class Model implements PrefetchModel {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> urls;
    private final List<Cluster> kept;
    private final Map<String, Double> facts = new LinkedHashMap<>();
    private final int after;
    private final int linkWindow;
    private final double minInterest;

    Model(History history, PrefetchSettings settings) {
      // The distance depends on the pages' numbers. The paper numbers pages in order of first
      // appearance in the log.
      urls =
          history.trails().stream()
              .flatMap(trail -> trail.visits().stream())
              .sorted(Comparator.comparing(Visit::time))
              .map(Visit::url)
              .distinct()
              .toList();
      urls.forEach(url -> numbers.put(url, numbers.size()));
      linkWindow = settings.get(LINK_WINDOW);
      Duration gap = settings.get(SESSION_GAP);
      int minRequests = settings.get(MIN_REQUESTS);
      List<SessionVector> sessions =
          history.trails().stream()
              .flatMap(trail -> trail.sessions(gap).stream())
              .filter(session -> session.visits().size() >= minRequests)
              .map(session -> vector(session.visits()))
              .toList();
      double distance = settings.get(DISTANCE).orElseGet(() -> medianLength(sessions));
      List<Cluster> clusters = Cluster.group(sessions, distance);
      int minCluster = settings.get(MIN_CLUSTER);
      kept = clusters.stream().filter(cluster -> cluster.size() >= minCluster).toList();
      after = settings.get(AFTER);
      minInterest = settings.get(MIN_INTEREST);
      facts.put("sessions_clustered", (double) sessions.size());
      facts.put("distance", distance);
      facts.put("clusters", (double) clusters.size());
      facts.put("clusters_kept", (double) kept.size());
    }

    @Override
    public Map<String, Double> facts() {
      return Collections.unmodifiableMap(facts);
    }

    @Override
    public Predictor predictorFor(String user, Seed seed) {
      return new OncePerSession(after, this::pagesAfter);
    }

    private List<String> pagesAfter(List<Visit> opening) {
      Cluster cluster = Cluster.nearest(kept, vector(opening));
      if (cluster == null) {
        return List.of();
      }
      return cluster.pagesFrom(minInterest).stream().map(urls::get).toList();
    }

    private SessionVector vector(List<Visit> visits) {
      Map<String, Integer> unknown = new HashMap<>();
      return SessionVector.of(
          visits,
          linkWindow,
          url -> {
            Integer number = numbers.get(url);
            return number != null
                ? number
                : unknown.computeIfAbsent(url, key -> urls.size() + unknown.size());
          });
    }

    /**
     * The default threshold, as the paper gives none: the median distance of the sessions from an
     * empty one, which suits the scale of any log.
     */
    private static double medianLength(List<SessionVector> sessions) {
      return sessions.stream()
          .mapToDouble(SessionVector.EMPTY::distanceTo)
          .sorted()
          .skip(sessions.size() / 2)
          .findFirst()
          .orElse(0);
    }
  }
}
