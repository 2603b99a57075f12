package org.hoardlab.run;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.geometry.Disc;
import org.hoardlab.link.BackgroundLoad;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.CellSite;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Station;

/**
 * The links of a trial, as data from which every backend builds its own.
 *
 * @param wlans each station's link, which all devices in its range share
 * @param cellular the cellular link of each device that has one
 * @param backhauls the link to the origin server of each station that has one
 * @param cells the cells whose airtime the cellular links share; empty if the links are independent
 */
public record Topology(
    Map<String, LinkSpec> wlans,
    Map<String, LinkSpec> cellular,
    Map<String, LinkSpec> backhauls,
    List<CellSite> cells) {
  /** The name of the origin server, which no agent can have. */
  public static final String ORIGIN = "(origin)";

  /**
   * One link.
   *
   * @param name unique among the links
   * @param owner the agent on whose node the link is shaped
   * @param server who answers requests at the far end: an agent, or {@link #ORIGIN}
   * @param coverage where devices share the link; absent if only its owner uses it
   */
  public record LinkSpec(
      String name,
      String owner,
      LinkProfile profile,
      Seed seed,
      String server,
      Optional<Disc> coverage) {
    public LinkSpec {
      profile = profile.seeded(seed);
    }
  }

  static Topology of(Scenario scenario) {
    Seed seed = new Seed(scenario.seed()).derive("link");
    Map<String, LinkSpec> wlans = new LinkedHashMap<>();
    Map<String, LinkSpec> cellular = new LinkedHashMap<>();
    Map<String, LinkSpec> backhauls = new LinkedHashMap<>();
    for (Station station : scenario.stations()) {
      String name = station.name();
      for (LinkProfile wlan : scenario.links().wlan().stream().toList()) {
        Disc range = new Disc(station.at(), wlan.reach(station.range()));
        wlans.put(
            name, new LinkSpec(name, name, wlan, seed.derive(name), name, Optional.of(range)));
        String backhaul = name + " (backhaul)";
        station
            .backhaul()
            .ifPresent(
                it ->
                    backhauls.put(
                        name,
                        new LinkSpec(
                            backhaul, name, it, seed.derive(backhaul), ORIGIN, Optional.empty())));
      }
    }
    for (DeviceGroup group : scenario.devices()) {
      for (String name : group.names()) {
        group
            .cellular()
            .ifPresent(
                it ->
                    cellular.put(
                        name,
                        new LinkSpec(name, name, it, seed.derive(name), ORIGIN, Optional.empty())));
      }
    }
    return new Topology(
        Collections.unmodifiableMap(wlans),
        Collections.unmodifiableMap(cellular),
        Collections.unmodifiableMap(backhauls),
        scenario.cells());
  }

  /**
   * The coverage of each shared link, by its owner. Without cells, devices affect each other
   * nowhere else.
   */
  Map<String, Disc> sharedAreas() {
    Map<String, Disc> areas = new LinkedHashMap<>();
    Stream.concat(wlans.values().stream(), cellular.values().stream())
        .forEach(link -> link.coverage().ifPresent(area -> areas.put(link.owner(), area)));
    return areas;
  }

  /** The background load of each cell. */
  public Map<String, BackgroundLoad> cellLoads() {
    Map<String, BackgroundLoad> loads = new LinkedHashMap<>();
    cells.forEach(cell -> loads.put(cell.name(), cell.load()));
    return loads;
  }

  public LinkSpec wlanOf(String station) {
    return requireNonNull(wlans.get(station));
  }

  public Optional<LinkSpec> backhaulOf(String station) {
    return Optional.ofNullable(backhauls.get(station));
  }

  public Optional<LinkSpec> cellularOf(String device) {
    return Optional.ofNullable(cellular.get(device));
  }
}
