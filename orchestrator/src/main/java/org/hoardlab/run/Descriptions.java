package org.hoardlab.run;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.SiteMap;
import org.hoardlab.report.model.Trial;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Move;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.workload.mobility.Area;
import org.hoardlab.workload.mobility.Disc;
import org.hoardlab.workload.mobility.PolygonArea;

/** Describes an experiment in the terms of the result files. */
public final class Descriptions {
  private Descriptions() {}

  public static RunDescription of(
      Experiment experiment, String backend, String shaper, double speed, String version) {
    List<Trial> trials =
        experiment.trials().stream()
            .map(
                trial ->
                    new Trial(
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
        version,
        experiment.yaml(),
        trials);
  }

  static TrialDescription of(Trial trial, Scenario scenario, Sources sources) {
    SiteMap map =
        new SiteMap(
            scenario.stations().stream()
                .map(it -> new SiteMap.Station(it.name(), it.at(), it.range(), shape(it.area())))
                .toList(),
            scenario.zones().values().stream().map(Descriptions::shape).toList(),
            scenario.deadZones().stream().map(Descriptions::shape).toList(),
            scenario.devices().stream()
                .flatMap(group -> group.move().stream())
                .flatMap(
                    move -> move instanceof Move.Tour tour ? Stream.of(tour.map()) : Stream.empty())
                .distinct()
                .flatMap(file -> sources.streets(file).stream())
                .toList());
    // The closed form has one cellular rate, so it applies only where all devices have the same.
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
        map);
  }

  /** How long a scenario will take, leaving out the loading of the pages that scripts request. */
  static Duration expectedDuration(Scenario scenario) {
    return scenario
        .duration()
        .orElseGet(
            () ->
                scenario.devices().stream()
                    .map(DeviceGroup::scriptDuration)
                    .max(Duration::compareTo)
                    .orElse(Duration.ZERO));
  }

  private static SiteMap.Shape shape(Area area) {
    return area instanceof Disc disc
        ? SiteMap.Shape.disc(disc.centre(), disc.radius())
        : SiteMap.Shape.polygon(((PolygonArea) area).corners());
  }
}
