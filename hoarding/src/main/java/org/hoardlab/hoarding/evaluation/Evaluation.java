package org.hoardlab.hoarding.evaluation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.hoarding.HitRatios;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.hoarding.Session;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.units.Bytes;

/** Scores selectors on test logs. Each session is served by the hoard for its profile mix. */
public final class Evaluation {
  /**
   * One selector with one cache, averaged over the test users.
   *
   * @param pages in a user's hoard
   * @param bytes in a user's hoard
   */
  public record Result(
      String selector, Bytes cache, double pages, double bytes, HitRatios ratios) {}

  /**
   * A result, with the per-user ratios that it averages.
   *
   * @param users in the same order for all results of one evaluation, so that they can be paired
   */
  public record ByUser(Result result, List<HitRatios> users) {}

  /** All that a station is told about a user. Users of the same kind get the same hoards. */
  private record UserKind(Set<ProfileMix> mixes, Set<String> route) {}

  private final Training training;
  private final Knowledge knowledge;
  private final boolean routes;

  /** An evaluation of the knowledge that this training gave. */
  public Evaluation(Training training, Knowledge knowledge) {
    this(training, knowledge, false);
  }

  private Evaluation(Training training, Knowledge knowledge, boolean routes) {
    this.training = training;
    this.knowledge = knowledge;
    this.routes = routes;
  }

  /** Lets each test user announce a route: the zones in which that user's sessions begin. */
  public Evaluation withRoutes() {
    return new Evaluation(training, knowledge, true);
  }

  /** The names that {@link #run} takes: those of {@link Selectors}, and the ceiling. */
  public static List<String> selectorNames() {
    return Stream.concat(Selectors.names().stream(), Stream.of(Ceiling.NAME)).toList();
  }

  /**
   * A result for each selector with each cache, in that order. The ceiling is worked out for each
   * kind of user, as the other hoards are. Only one test log is held at a time.
   */
  public List<Result> run(
      List<UserLog> test, List<String> selectors, SelectorSettings settings, List<Bytes> caches) {
    return compare(test, selectors.stream().map(Choice::of).toList(), settings, caches);
  }

  /** As {@link #run}, for selectors with settings of their own. */
  public List<Result> compare(
      List<UserLog> test, List<Choice> choices, SelectorSettings settings, List<Bytes> caches) {
    return compareByUser(test, choices, settings, caches).stream().map(ByUser::result).toList();
  }

  /** As {@link #compare}, with each user's ratios. */
  public List<ByUser> compareByUser(
      List<UserLog> test, List<Choice> choices, SelectorSettings settings, List<Bytes> caches) {
    List<String> selectors = choices.stream().map(Choice::name).toList();
    Map<String, Selector> methods = new HashMap<>();
    List<Scoring> trials = new ArrayList<>();
    for (Choice choice : choices) {
      String name = choice.name();
      if (!name.equals(Ceiling.NAME)) {
        methods.put(name, Selectors.chosen(choice, settings, PluginGuard.WITHOUT_DEADLINE));
      }
      caches.forEach(cache -> trials.add(new Scoring(name, cache)));
    }
    byKind(test)
        .forEach(
            (kind, users) -> {
              Iterable<List<Session>> logs =
                  () -> users.stream().map(test::get).map(training::sessions).iterator();
              if (selectors.contains(Ceiling.NAME)) {
                methods.put(Ceiling.NAME, Ceiling.of(logs));
              }
              Knowledge known = onRoute(kind.route());
              for (Scoring trial : trials) {
                trial.hoard(requireNonNull(methods.get(trial.selector())), known, kind.mixes());
              }
              logs.forEach(log -> trials.forEach(trial -> trial.score(log)));
            });
    return trials.stream().map(Scoring::result).toList();
  }

  private Map<UserKind, List<Integer>> byKind(List<UserLog> test) {
    Map<UserKind, List<Integer>> users = new LinkedHashMap<>();
    for (int user = 0; user < test.size(); user++) {
      UserKind kind = new UserKind(new LinkedHashSet<>(), new TreeSet<>());
      for (Session session : training.sessions(test.get(user))) {
        kind.mixes().add(session.mix());
        String zone = routes ? training.zoneOf(session) : null;
        if (zone != null) {
          kind.route().add(zone);
        }
      }
      if (!kind.mixes().isEmpty()) {
        users.computeIfAbsent(kind, unused -> new ArrayList<>()).add(user);
      }
    }
    return users;
  }

  /** An empty route leaves the observed visit probabilities in force. */
  private Knowledge onRoute(Set<String> zones) {
    return knowledge.onRoute(zones.stream().collect(Collectors.toMap(zone -> zone, zone -> 1.0)));
  }
}
