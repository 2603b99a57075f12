package org.hoardlab.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Disc;
import org.hoardlab.geometry.PolygonArea;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.WifiMode;
import org.hoardlab.random.Seed;
import org.hoardlab.report.figure.ResultFigures;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.SiteMap;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Event;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Station;
import org.hoardlab.workload.mobility.MovementModel;

/** Describes an experiment in the terms of the result files. */
public final class Descriptions {
  private Descriptions() {}

  public static RunDescription of(
      Experiment experiment, String backend, String shaper, double speed) {
    List<TrialId> trials =
        experiment.trials().stream()
            .map(
                trial ->
                    new TrialId(
                        trial.variant(),
                        trial.sweep(),
                        trial.repeat() + 1,
                        trial.scenario().seed()))
            .toList();
    return new RunDescription(
        experiment.name(),
        experiment.seed(),
        backend,
        shaper,
        speed,
        version(),
        experiment.yaml(),
        trials,
        ResultFigures.load().addedMetrics().stream()
            .filter(metric -> experiment.hasPrograms() || !Metric.OF_PROGRAMS.contains(metric))
            .filter(metric -> experiment.hasBackhauls() || !Metric.OF_BACKHAULS.contains(metric))
            .toList());
  }

  /** The release of hoardlab that is running. */
  public static String version() {
    return Objects.requireNonNullElse(
        RunDescription.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  public static TrialDescription of(TrialId trial, Scenario scenario, Sources sources) {
    List<MovementModel> moves =
        scenario.devices().stream()
            .flatMap(group -> group.move().stream())
            .map(sources::movement)
            .toList();
    SiteMap map =
        new SiteMap(
            scenario.stations().stream().map(it -> station(it, scenario)).toList(),
            scenario.zones().values().stream().map(Descriptions::shape).toList(),
            scenario.deadZones().stream().map(Descriptions::shape).toList(),
            moves.stream().map(MovementModel::streets).distinct().flatMap(List::stream).toList(),
            moves.stream()
                .map(MovementModel::credit)
                .filter(credit -> !credit.isEmpty())
                .distinct()
                .collect(Collectors.joining("; ")),
            scenario.cells().stream().map(it -> new SiteMap.Cell(it.name(), it.at())).toList());
    // The closed-form energy model has a single cellular rate, so it applies only if all devices
    // have the same link.
    List<Optional<LinkProfile>> cellular =
        scenario.devices().stream()
            .map(DeviceGroup::cellular)
            .filter(Optional::isPresent)
            .distinct()
            .toList();
    return new TrialDescription(
        trial,
        scenario.energy().model(),
        scenario.links().wlan(),
        cellular.size() == 1 ? cellular.get(0) : Optional.empty(),
        map,
        scenario.figures());
  }

  /** How long a scenario will take, leaving out the loading of the pages that scripts request. */
  static Duration expectedDuration(Scenario scenario) {
    return scenario
        .duration()
        .orElseGet(
            () ->
                scenario.devices().stream()
                    .map(
                        group ->
                            group
                                .scriptDuration()
                                .plusNanos(
                                    group
                                        .arrivalTimes(new Seed(scenario.seed()))[group.size() - 1]))
                    .max(Duration::compareTo)
                    .orElse(Duration.ZERO));
  }

  private static SiteMap.Station station(Station station, Scenario scenario) {
    Optional<LinkProfile> wlan = scenario.links().wlan();
    double range = wlan.map(link -> link.reach(station.range())).orElse(0.0);
    List<SiteMap.Ring> rings = new ArrayList<>();
    wlan.flatMap(LinkProfile::wifi)
        .ifPresent(
            wifi -> {
              for (WifiMode mode : wifi.standard().modes()) {
                rings.add(new SiteMap.Ring(Math.min(range, wifi.reach(mode)), mode.megabits()));
                if (wifi.reach(mode) >= range) {
                  break;
                }
              }
            });
    return new SiteMap.Station(
        station.name(),
        station.at(),
        range,
        shape(station.area()),
        rings,
        changes(station, scenario.events()));
  }

  private static List<SiteMap.Change> changes(Station station, List<Event> events) {
    List<SiteMap.Change> changes = new ArrayList<>();
    boolean stopped = false;
    boolean cut = false;
    for (Event event : events) {
      if (event.target().equals(station.name()) || event.target().equals(Event.BACKHAUL)) {
        switch (event.action()) {
          case STOP, START -> stopped = event.action() == Event.Action.STOP;
          case CUT, HEAL -> cut = event.action() == Event.Action.CUT;
        }
        changes.add(new SiteMap.Change((double) event.at().toNanos() / 1e9, stopped, cut));
      }
    }
    return changes;
  }

  private static SiteMap.Shape shape(Area area) {
    return area instanceof Disc disc
        ? SiteMap.Shape.disc(disc.centre(), disc.radius())
        : SiteMap.Shape.polygon(((PolygonArea) area).corners());
  }
}
