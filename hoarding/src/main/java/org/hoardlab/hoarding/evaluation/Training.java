package org.hoardlab.hoarding.evaluation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hoardlab.hoarding.Ageing;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Session;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/**
 * How logs become knowledge when there is no running station.
 *
 * @param epoch counted from the first view; null makes all training one epoch
 * @param profiles whether the logs' profile mixes are used
 * @param zones names the zone of a place, or gives null for none
 */
public record Training(
    SessionRules rules,
    Ageing ageing,
    @Nullable Duration epoch,
    boolean profiles,
    Function<Point, @Nullable String> zones) {
  public static final Training DEFAULT =
      new Training(SessionRules.DEFAULT, Ageing.DEFAULT, null, true, place -> null);

  public Training {
    if (epoch != null && epoch.toMillis() < 1) {
      throw new IllegalArgumentException("an epoch must last at least 1ms");
    }
  }

  public Training withRules(SessionRules other) {
    return new Training(other, ageing, epoch, profiles, zones);
  }

  public Training withEpochs(Duration length, Ageing other) {
    return new Training(rules, other, length, profiles, zones);
  }

  public Training withoutProfiles() {
    return new Training(rules, ageing, epoch, false, zones);
  }

  public Training withZones(Function<Point, @Nullable String> other) {
    return new Training(rules, ageing, epoch, profiles, other);
  }

  /** Learns the logs and closes the last epoch. Without epochs it holds one log at a time. */
  public Knowledge learn(Iterable<UserLog> logs) {
    Knowledge knowledge = new Knowledge(ageing);
    if (epoch == null) {
      logs.forEach(log -> knowledge.learn(sessions(log), this::zoneOf));
      knowledge.endEpoch();
      return knowledge;
    }
    long previous = -1;
    for (Map.Entry<Long, List<List<Session>>> next : byEpoch(logs, epoch).entrySet()) {
      // Once everything is pruned, more empty epochs change nothing.
      long empty = previous < 0 ? 0 : Math.min(next.getKey() - previous - 1, ageing.pruneAfter());
      for (long i = 0; i < empty; i++) {
        knowledge.endEpoch();
      }
      next.getValue().forEach(log -> knowledge.learn(log, this::zoneOf));
      next.getValue().clear();
      knowledge.endEpoch();
      previous = next.getKey();
    }
    return knowledge;
  }

  /** A session falls into the epoch of its last view. */
  private NavigableMap<Long, List<List<Session>>> byEpoch(Iterable<UserLog> logs, Duration length) {
    List<List<Session>> users = new ArrayList<>();
    logs.forEach(log -> users.add(sessions(log)));
    Instant start =
        users.stream()
            .flatMap(List::stream)
            .map(Session::start)
            .min(Comparator.naturalOrder())
            .orElse(Instant.EPOCH);
    Function<Session, Long> number =
        session -> Duration.between(start, session.end()).toMillis() / length.toMillis();
    NavigableMap<Long, List<List<Session>>> epochs = new TreeMap<>();
    for (List<Session> user : users) {
      user.stream()
          .collect(Collectors.groupingBy(number))
          .forEach((n, log) -> epochs.computeIfAbsent(n, unused -> new ArrayList<>()).add(log));
    }
    return epochs;
  }

  /** Ignoring profiles leaves the sessions as they are, so that the ratios stay comparable. */
  List<Session> sessions(UserLog log) {
    List<Session> sessions = rules.split(log);
    return profiles
        ? sessions
        : sessions.stream()
            .map(s -> new Session(s.visits(), ProfileMix.DEFAULT, s.place()))
            .toList();
  }

  @Nullable String zoneOf(Session session) {
    return session.place() == null ? null : zones.apply(session.place());
  }
}
