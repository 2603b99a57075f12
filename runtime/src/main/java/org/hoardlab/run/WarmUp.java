package org.hoardlab.run;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Disc;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Session;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.infostation.Learner;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.Visit;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Hoarding;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Station;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.state.SavedState;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.workload.browse.Drift;
import org.hoardlab.workload.browse.ModelledPopulation;
import org.hoardlab.workload.browse.Population;
import org.hoardlab.workload.browse.ReplayedPopulation;
import org.hoardlab.workload.web.LinkedWeb;
import org.jspecify.annotations.Nullable;

/** The users of a trial, and what stations and predictors learn from them before it begins. */
final class WarmUp {
  /**
   * An area beyond the coordinates that a scenario may use, and so outside all its zones and
   * hoarding areas.
   */
  private static final Area NOWHERE = new Disc(new Point(1e9, 1e9), 1);

  private static final Area EVERYWHERE = new Disc(new Point(0, 0), Double.POSITIVE_INFINITY);

  private final Scenario scenario;
  private final SessionRules rules;
  private final Seed seed;
  private final Population population;
  private final Sources sources;
  private final List<ProfileMix> mixes;
  private @Nullable GroupsAtStations groupsAtStations;

  WarmUp(Scenario scenario, LinkedWeb web, SessionRules rules, Sources sources) {
    this.scenario = scenario;
    this.rules = rules;
    this.sources = sources;
    mixes = DeviceGroup.mixes(scenario.devices());
    seed = new Seed(scenario.seed());
    Hoarding.WarmUp amount = scenario.hoarding().warmUp();
    if (scenario.web() instanceof WebSource.Log log) {
      population = new ReplayedPopulation(sources.log(log), web, amount.share());
    } else {
      int logs = amount instanceof Hoarding.WarmUp.Logs it ? it.count() : 0;
      population =
          new ModelledPopulation(
              web, scenario.browsing(), mixes, scenario.places(), drift(web), logs, seed);
    }
  }

  private Drift drift(LinkedWeb web) {
    return scenario.web() instanceof WebSource.Generated generated
        ? generated
            .settings()
            .drift()
            .map(mean -> Drift.swapping(web.pages().size(), mean, seed.derive("drift")))
            .orElse(Drift.NONE)
        : Drift.NONE;
  }

  Population population() {
    return population;
  }

  /** Teaches a station its saved state first, and then the warm-up logs as one more epoch. */
  void teach(Station station, Learner learner) {
    scenario
        .hoarding()
        .state()
        .ifPresent(folder -> SavedState.teach(folder, station.name(), learner));
    boolean taught = false;
    for (Iterator<List<Session>> users = sessions(station).iterator();
        users.hasNext();
        taught = true) {
      learner.learn(users.next());
    }
    if (taught) {
      learner.endEpoch();
    }
  }

  /** The stations that these groups visit. Their warm-up logs train the groups' predictors. */
  List<Station> trainingStations(List<DeviceGroup> groups) {
    return scenario.web() instanceof WebSource.Log
        ? List.of()
        : groups.stream()
            .flatMap(group -> groupsAtStations().stationsOf(group).stream())
            .distinct()
            .sorted(Comparator.comparing(Station::name))
            .toList();
  }

  /**
   * The sessions of these stations' warm-up logs. Without stations, the sessions come from the
   * warm-up part of the access log, or from modelled users outside every zone and area.
   */
  List<Trail> trails(List<Station> stations, Catalog catalog) {
    Area otherwise = scenario.web() instanceof WebSource.Log ? EVERYWHERE : NOWHERE;
    Stream<UserLog> logs =
        stations.isEmpty()
            ? population.warmUp("", otherwise, mixes, seed)
            : stations.stream().flatMap(this::logs);
    return logs.flatMap(
            log -> rules.split(log).stream().map(session -> trail(log.user(), session, catalog)))
        .toList();
  }

  private static Trail trail(String user, Session session, Catalog catalog) {
    return new Trail(
        user,
        session.visits().stream()
            .map(
                visit ->
                    new Visit(
                        visit.url(),
                        visit.time(),
                        new Bytes(catalog.ownSize(catalog.number(visit.url())))))
            .toList());
  }

  private Stream<UserLog> logs(Station station) {
    return population.warmUp(station.name(), station.area(), mixesAt(station), seed);
  }

  /** The sessions of each of a station's warm-up users. */
  private Stream<List<Session>> sessions(Station station) {
    Hoarding hoarding = scenario.hoarding();
    List<?> key =
        List.of(
            scenario.web(),
            seed,
            scenario.browsing(),
            scenario.zones(),
            scenario.areas(),
            mixes,
            hoarding.warmUp(),
            hoarding.sessions(),
            station.name(),
            mixesAt(station));
    return sources.warmUp(key, () -> logs(station).map(rules::split));
  }

  /**
   * The profile mixes of a station's warm-up users: those of the groups that visit the station, or
   * of all groups if none does.
   */
  private List<ProfileMix> mixesAt(Station station) {
    List<DeviceGroup> groups = mixes.size() == 1 ? List.of() : groupsAtStations().groupsAt(station);
    return groups.isEmpty() ? mixes : DeviceGroup.mixes(groups);
  }

  /** Computed lazily, as it has to follow the devices' walks. */
  private synchronized GroupsAtStations groupsAtStations() {
    if (groupsAtStations == null) {
      groupsAtStations = new GroupsAtStations(scenario, sources);
    }
    return groupsAtStations;
  }
}
