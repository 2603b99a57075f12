package org.hoardlab.scenario;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hoardlab.geometry.Area;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.Settings;
import org.hoardlab.random.Seed;
import org.hoardlab.workload.browse.BrowsingSettings;
import org.hoardlab.workload.browse.Places;
import org.hoardlab.workload.browse.Step;

/**
 * A complete and checked description of one run. Stations, zones and device groups are in order of
 * name, so that their order in the file decides nothing.
 *
 * @param duration absent when the run ends with the last script
 * @param freshness absent if nothing ever changes
 * @param deadZones where there is no cellular service
 * @param events in order of time
 * @param figures the settings of the result figures that have any, by name
 * @param cells empty if each device has its cellular link to itself
 */
public record Scenario(
    String name,
    long seed,
    Optional<Duration> duration,
    WebSource web,
    Optional<Freshness> freshness,
    BrowsingSettings browsing,
    Links links,
    List<Station> stations,
    Map<String, Area> zones,
    List<Area> deadZones,
    Hoarding hoarding,
    Choice delivery,
    Optional<Prefetch> prefetch,
    Power energy,
    List<DeviceGroup> devices,
    List<Event> events,
    Cluster cluster,
    Map<String, Settings> figures,
    Programs programs,
    List<Expectation> expect,
    List<CellSite> cells) {

  /** The name of the directory, which no station or device may take. */
  public static final String DIRECTORY = "directory";

  public Scenario {
    stations = stations.stream().sorted(Comparator.comparing(Station::name)).toList();
    cells = cells.stream().sorted(Comparator.comparing(CellSite::name)).toList();
    zones = Collections.unmodifiableMap(new TreeMap<>(zones));
    devices = devices.stream().sorted(Comparator.comparing(DeviceGroup::name)).toList();
  }

  /** A scenario without programs, expectations or cells, as release 0.2.0 makes it. */
  public Scenario(
      String name,
      long seed,
      Optional<Duration> duration,
      WebSource web,
      Optional<Freshness> freshness,
      BrowsingSettings browsing,
      Links links,
      List<Station> stations,
      Map<String, Area> zones,
      List<Area> deadZones,
      Hoarding hoarding,
      Choice delivery,
      Optional<Prefetch> prefetch,
      Power energy,
      List<DeviceGroup> devices,
      List<Event> events,
      Cluster cluster,
      Map<String, Settings> figures) {
    this(
        name,
        seed,
        duration,
        web,
        freshness,
        browsing,
        links,
        stations,
        zones,
        deadZones,
        hoarding,
        delivery,
        prefetch,
        energy,
        devices,
        events,
        cluster,
        figures,
        Programs.NONE,
        List.of(),
        List.of());
  }

  /** This scenario as it is in a repeat. Repeat 0 keeps the seed. */
  public Scenario repeated(int repeat) {
    return new Scenario(
        name,
        repeat == 0 ? seed : new Seed(seed).derive("repeat " + repeat).value() >>> 11,
        duration,
        web,
        freshness,
        browsing,
        links,
        stations,
        zones,
        deadZones,
        hoarding,
        delivery,
        prefetch,
        energy,
        devices,
        events,
        cluster,
        figures,
        programs,
        expect,
        cells);
  }

  /** Whether any device runs a program. Without one, the scenario has no servers either. */
  public boolean hasPrograms() {
    return devices.stream().anyMatch(group -> group.run().isPresent());
  }

  /** Its commands, by the name of their server or device group. */
  public Map<String, Command> commands() {
    Map<String, Command> commands = new LinkedHashMap<>();
    programs.servers().forEach(it -> it.run().ifPresent(run -> commands.put(it.name(), run)));
    devices.forEach(it -> it.run().ifPresent(run -> commands.put(it.name(), run)));
    return commands;
  }

  public int deviceCount() {
    return devices.stream().mapToInt(DeviceGroup::size).sum();
  }

  /** Each station's hoarding area, by its name. */
  public Map<String, Area> areas() {
    Map<String, Area> areas = new LinkedHashMap<>();
    stations.forEach(station -> areas.put(station.name(), station.area()));
    return areas;
  }

  public Places places() {
    return Places.of(zones, areas());
  }

  /** The steps of all scripts that ask for a page. */
  public List<Step.Request> requests() {
    return devices.stream().flatMap(group -> group.requests().stream()).toList();
  }
}
