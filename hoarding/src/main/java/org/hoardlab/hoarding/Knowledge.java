package org.hoardlab.hoarding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a station has learned: an information graph for each profile in each zone. Selectors see
 * only the epochs that have ended. Memory grows with the pages and edges; of the sessions, it keeps
 * only a sample of bounded size. Not thread-safe.
 */
public final class Knowledge {
  /** The pages and edges of all graphs together, the open epoch included. */
  public record Size(long pages, long edges) {}

  /** The learned state, which is shared with the views that {@link #onRoute} makes. */
  private static final class Learned {
    final NavigableMap<String, Zone> zones = new TreeMap<>();
    final Counter logs = new Counter();
    long epochs;
    @Nullable LogSample sample = new LogSample();
    @Nullable Validation validation;
    @Nullable Snapshot snapshot;
    @Nullable Function<String, Optional<Footprint>> footprints;
  }

  private final Ageing ageing;
  private final Learned learned;
  private final @Nullable Map<String, Double> route;

  public Knowledge() {
    this(Ageing.DEFAULT);
  }

  public Knowledge(Ageing ageing) {
    this(ageing, new Learned(), null);
  }

  /**
   * For a web whose pages share objects, so that a selector counts only the bytes that a page adds.
   *
   * @param footprints by URL; empty for a page that cannot be hoarded
   */
  public Knowledge(Ageing ageing, Function<String, Optional<Footprint>> footprints) {
    this(ageing);
    learned.footprints = footprints;
  }

  private Knowledge(Ageing ageing, Learned learned, @Nullable Map<String, Double> route) {
    this.ageing = ageing;
    this.learned = learned;
    this.route = route;
  }

  /** Learns a session as if it were a user's whole log. */
  public void learn(Session session, @Nullable String zone) {
    learn(List.of(session), unused -> zone);
  }

  /** Learns the sessions of one user, without zones. */
  public void learn(List<Session> log) {
    learn(log, unused -> null);
  }

  /**
   * Learns the sessions of one user. Pass together all that arrive together: the graphs come out
   * the same either way, but zone visits and a page's audience are counted per log.
   *
   * @param zoneOf names the zone in which a session began, or gives null for none
   */
  public void learn(List<Session> log, Function<Session, @Nullable String> zoneOf) {
    if (log.isEmpty()) {
      return;
    }
    Map<String, List<Session>> byZone = new TreeMap<>();
    for (Session session : log) {
      String zone = Objects.requireNonNullElse(zoneOf.apply(session), Snapshot.NO_ZONE);
      byZone.computeIfAbsent(zone, unused -> new ArrayList<>()).add(session);
    }
    byZone.forEach(
        (name, sessions) ->
            learned
                .zones
                .computeIfAbsent(name, unused -> new Zone())
                .learn(sessions, learned.epochs));
    learned.logs.add(1);
    if (learned.sample != null) {
      learned.sample.add(log);
    }
  }

  /**
   * Ages every count, prunes, and makes what was learned since the last call visible to selectors.
   */
  public void endEpoch() {
    learned.zones.values().forEach(zone -> zone.endEpoch(ageing, learned.epochs));
    learned.zones.values().removeIf(zone -> zone.graphs.isEmpty());
    learned.logs.endEpoch(ageing, learned.epochs == 0);
    learned.epochs++;
    learned.snapshot = null;
    learned.validation =
        learned.sample == null ? null : new Validation(learned.sample.logs(), this::blank);
  }

  /**
   * Saves the memory of the sample, for a selector that does not {@link Selector#validates
   * validate}.
   */
  public void keepNoSample() {
    learned.sample = null;
  }

  /**
   * Frees the snapshot that selectors read, which takes more than half of the memory. The snapshot
   * is rebuilt on demand.
   */
  public void trim() {
    learned.snapshot = null;
  }

  /**
   * Training and test splits of the logs of the closed epochs, on which a selector can be tried.
   */
  public Validation validation() {
    return learned.validation != null ? learned.validation : new Validation(List.of(), this::blank);
  }

  private Knowledge blank() {
    Knowledge blank = new Knowledge(ageing);
    blank.learned.footprints = learned.footprints;
    blank.keepNoSample();
    return blank;
  }

  /** The epochs that have ended. A hoard list stays valid until this changes. */
  public long epochs() {
    return learned.epochs;
  }

  public Size size() {
    List<GraphCounts> graphs =
        learned.zones.values().stream().flatMap(zone -> zone.graphs.values().stream()).toList();
    return new Size(
        graphs.stream().mapToLong(GraphCounts::pageCount).sum(),
        graphs.stream().mapToLong(GraphCounts::edgeCount).sum());
  }

  /** The profiles that the closed epochs hold, sorted. */
  public Set<String> profiles() {
    return snapshot().profiles();
  }

  /** The observed visit probabilities: for each zone, the share of logs with a session in it. */
  public Map<String, Double> zoneVisits() {
    return snapshot().zoneVisits();
  }

  /**
   * A view of this knowledge for a device that knows its route. These visit probabilities replace
   * the observed ones, unless nothing has been learned in any zone of the route. A zone that is not
   * named is not visited.
   */
  public Knowledge onRoute(Map<String, Double> zoneVisits) {
    zoneVisits.values().forEach(visit -> Checks.share("a visit probability", visit));
    return new Knowledge(ageing, learned, Map.copyOf(zoneVisits));
  }

  /**
   * The graphs that apply to a user with this mix. The share of a profile that was never seen goes
   * to the known profiles, in proportion to their sessions.
   */
  public Blend blend(ProfileMix mix) {
    return snapshot().blend(mix, route);
  }

  private Snapshot snapshot() {
    if (learned.snapshot == null) {
      learned.snapshot = new Snapshot(learned.zones, learned.logs.value(), learned.footprints);
    }
    return learned.snapshot;
  }
}
