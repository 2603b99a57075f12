package org.hoardlab.run;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Session;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.infostation.Learner;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.Visit;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Hoarding;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Station;
import org.hoardlab.scenario.Step;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.state.SavedState;
import org.hoardlab.units.Point;
import org.hoardlab.workload.browse.ModelledPopulation;
import org.hoardlab.workload.browse.Population;
import org.hoardlab.workload.browse.ReplayedPopulation;
import org.hoardlab.workload.mobility.Area;
import org.hoardlab.workload.mobility.Disc;
import org.hoardlab.workload.web.LinkedWeb;

/** The users of a trial, and what stations and predictors learn from them before it begins. */
final class WarmUp {
  private final Scenario scenario;
  private final SessionRules rules;
  private final Seed seed;
  private final Population population;

  WarmUp(Scenario scenario, LinkedWeb web, SessionRules rules, Sources sources) {
    this.scenario = scenario;
    this.rules = rules;
    seed = new Seed(scenario.seed());
    Hoarding.WarmUp amount = scenario.hoarding().warmUp();
    if (scenario.web() instanceof WebSource.Log log) {
      double share = amount instanceof Hoarding.WarmUp.Share it ? it.share() : 0;
      population = new ReplayedPopulation(sources.log(log.file()), web, share);
    } else {
      List<Area> places =
          scenario.zones().isEmpty()
              ? scenario.stations().stream().map(Station::area).toList()
              : List.copyOf(scenario.zones().values());
      int logs = amount instanceof Hoarding.WarmUp.Logs it ? it.count() : 0;
      population =
          new ModelledPopulation(web, scenario.browsing(), mixes(scenario), places, logs, seed);
    }
  }

  Population population() {
    return population;
  }

  /** Saved state comes first, and the warm-up logs are one more epoch. */
  void teach(Station station, Learner learner) {
    scenario
        .hoarding()
        .state()
        .ifPresent(folder -> SavedState.teach(folder, station.name(), learner));
    boolean taught = false;
    for (Iterator<UserLog> logs =
            population.warmUp(station.name(), station.area(), seed).iterator();
        logs.hasNext();
        taught = true) {
      learner.learn(rules.split(logs.next()));
    }
    if (taught) {
      learner.endEpoch();
    }
  }

  /** The sessions of all stations' warm-up logs, each once. */
  List<Trail> trails() {
    Stream<UserLog> logs;
    if (scenario.web() instanceof WebSource.Log) {
      logs = population.warmUp("", new Disc(new Point(0, 0), Double.POSITIVE_INFINITY), seed);
    } else if (scenario.stations().isEmpty()) {
      logs = population.warmUp("", new Disc(new Point(0, 0), 1), seed);
    } else {
      logs =
          scenario.stations().stream()
              .flatMap(station -> population.warmUp(station.name(), station.area(), seed));
    }
    return logs.flatMap(log -> rules.split(log).stream().map(session -> trail(log.user(), session)))
        .toList();
  }

  private static Trail trail(String user, Session session) {
    return new Trail(
        user,
        session.visits().stream()
            .map(visit -> new Visit(visit.url(), visit.time(), visit.size()))
            .toList());
  }

  private static List<ProfileMix> mixes(Scenario scenario) {
    List<ProfileMix> mixes = new ArrayList<>();
    for (DeviceGroup group : scenario.devices()) {
      mixes.add(group.profiles().orElse(ProfileMix.DEFAULT));
      for (Step step : group.script()) {
        if (step instanceof Step.Profiles change) {
          mixes.add(change.mix());
        }
      }
    }
    return mixes;
  }
}
