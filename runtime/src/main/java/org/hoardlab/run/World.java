package org.hoardlab.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.device.Device;
import org.hoardlab.device.DevicePlan;
import org.hoardlab.directory.Coverage;
import org.hoardlab.directory.Directory;
import org.hoardlab.geometry.Disc;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.infostation.Broker;
import org.hoardlab.infostation.Footprints;
import org.hoardlab.infostation.Infostation;
import org.hoardlab.infostation.Learner;
import org.hoardlab.infostation.StationPlan;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PushDirector;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.Outages;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.radio.Enquiry;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Hoarding;
import org.hoardlab.scenario.Hoarding.ZoneUse;
import org.hoardlab.scenario.Prefetch;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Station;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.web.Protocol;
import org.hoardlab.workload.browse.Step;
import org.hoardlab.workload.web.ExtendedWeb;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.ListedWeb;
import org.hoardlab.workload.web.Resource;
import org.hoardlab.workload.web.Web;
import org.hoardlab.workload.web.WebSettings;

/**
 * Makes the agents of one trial, for whichever backend gives them ports. It follows from the
 * scenario alone, so every node can have its own. Any thread may call it.
 */
public final class World {

  private final Scenario scenario;
  private final Sources sources;
  private final PluginGuard plugins;
  private final Seed seed;
  private final Topology topology;
  private final LinkedWeb web;
  private final Catalog catalog;
  private final Optional<Footprints> footprints;
  private final SessionRules rules;
  private final WarmUp warmUp;
  private final List<AgentSpec> agents = new ArrayList<>();
  private final Delivery delivery;
  private final Map<List<Station>, PrefetchModel> models = new ConcurrentHashMap<>();
  private final Map<String, Outages> stops = new ConcurrentHashMap<>();
  private final Map<String, Outages> cuts;
  private final DevicePlan.Surroundings surroundings;
  private final boolean brokered;

  public World(Scenario scenario, Sources sources, PluginGuard plugins) {
    this.plugins = plugins;
    this.scenario = scenario;
    this.sources = sources;
    seed = new Seed(scenario.seed());
    topology = Topology.of(scenario);
    cuts = Faults.cuts(scenario);
    Map<String, Point> masts = new LinkedHashMap<>();
    topology.cells().forEach(cell -> masts.put(cell.name(), cell.at()));
    surroundings =
        new DevicePlan.Surroundings(
            scenario.hoarding().zones() == ZoneUse.ROUTES ? scenario.zones() : Map.of(),
            scenario.deadZones(),
            masts,
            this::stops);
    LinkedWeb browsed = sources.web(scenario.web(), seed);
    web = withRequestedPages(browsed, scenario);
    catalog = Catalogs.of(web, scenario);
    footprints =
        catalog.keepsWholePages() ? Optional.empty() : Optional.of(new Footprints(catalog));
    rules = scenario.hoarding().sessions().rules(linksOf(web, catalog));
    warmUp = new WarmUp(scenario, browsed, rules, sources);
    delivery = sources.deliveries.named(scenario.delivery().name(), plugins);
    brokered = pushDirector().isPresent();
    listAgents();
  }

  public Scenario scenario() {
    return scenario;
  }

  public Topology topology() {
    return topology;
  }

  public LinkedWeb web() {
    return web;
  }

  public Catalog catalog() {
    return catalog;
  }

  /** In the order in which they start. */
  public List<AgentSpec> agents() {
    return Collections.unmodifiableList(agents);
  }

  /** The names of the agents that have that role. */
  public List<String> names(AgentSpec.Role role) {
    return agents.stream().filter(agent -> agent.role() == role).map(AgentSpec::name).toList();
  }

  /** The protocols by which any part of any page is fetched. */
  public Set<Protocol> protocols() {
    return IntStream.range(0, catalog.pageCount())
        .boxed()
        .flatMap(
            page ->
                IntStream.range(0, catalog.parts(page))
                    .mapToObj(part -> catalog.part(page, part).origin().protocol()))
        .collect(Collectors.toSet());
  }

  /** For each device that ever comes into range, the first station that it comes to. */
  public Map<String, String> firstStations() {
    Map<String, String> first = new HashMap<>();
    for (DeviceGroup group : scenario.devices()) {
      IntFunction<Itinerary> itineraries = Itinerary.of(scenario, group, sources::movement);
      for (int index = 0; index < group.size(); index++) {
        String device = group.nameOf(index);
        itineraries.apply(index).parts().stream()
            .map(part -> new Itinerary(List.of(part)))
            .flatMap(
                part ->
                    scenario.stations().stream()
                        .filter(station -> part.enters(new Disc(station.at(), station.range()))))
            .findFirst()
            .ifPresent(station -> first.put(device, station.name()));
      }
    }
    return first;
  }

  /**
   * Where and when devices can interact, for running a trial in parallel. The result is empty if
   * anything else couples them: handovers couple all cells, forwarded sessions couple all
   * backhauls, faults and the broker reach all devices at once, and a user's own delivery or
   * predictor might too.
   */
  public Optional<Meetings> meetings() {
    boolean builtIn =
        Plugins.isBuiltIn(sources.deliveries.named(scenario.delivery().name()))
            && scenario.prefetch().stream()
                .allMatch(it -> Plugins.isBuiltIn(sources.predictors.named(it.method())));
    return builtIn
            && !brokered
            && scenario.events().isEmpty()
            && topology.cells().isEmpty()
            && topology.backhauls().isEmpty()
        ? Optional.of(new Meetings(scenario, coverage(), sources))
        : Optional.empty();
  }

  /** The server that the topology calls {@link Topology#ORIGIN}. */
  public Server origin() {
    return new OriginServer(catalog);
  }

  /** Teaches what the station knows before the trial. */
  void teach(Station station, Learner learner) {
    warmUp.teach(station, learner);
  }

  private void listAgents() {
    agents.add(new AgentSpec(Agent.DIRECTORY, AgentSpec.Role.SERVICE, it -> directory(it.ports())));
    if (brokered) {
      agents.add(
          new AgentSpec(
              Agent.BROKER,
              AgentSpec.Role.SERVICE,
              it -> new Broker(it.ports(), pushDirector().orElseThrow())));
    }
    for (Station station : stationsOnAir()) {
      agents.add(
          new AgentSpec(station.name(), AgentSpec.Role.ACCESS_POINT, it -> station(station, it)));
    }
    for (DeviceGroup group : scenario.devices()) {
      long[] arrivals = group.arrivalTimes(seed, sources::movement);
      IntStream.range(0, group.size())
          .forEach(
              i ->
                  agents.add(
                      new AgentSpec(
                          group.nameOf(i),
                          group.name(),
                          AgentSpec.Role.MOBILE,
                          group.proxy(),
                          it -> device(group, i, arrivals[i], it))));
    }
  }

  /** Without a WLAN, no station takes part. */
  private List<Station> stationsOnAir() {
    return scenario.links().wlan().isPresent() ? scenario.stations() : List.of();
  }

  private Agent directory(Ports ports) {
    return new Directory(ports, coverage(), deviceNames(), this::stops);
  }

  private Outages stops(String agent) {
    return stops.computeIfAbsent(agent, unused -> Faults.stops(scenario, agent));
  }

  private Coverage coverage() {
    return new Coverage(topology.sharedAreas());
  }

  private Agent station(Station station, Environment environment) {
    Hoarding hoarding = scenario.hoarding();
    Topology.LinkSpec wlan = topology.wlanOf(station.name());
    Optional<Topology.LinkSpec> backhaul = topology.backhaulOf(station.name());
    StationPlan plan =
        new StationPlan(
            scenario.areas(),
            scenario.hoarding().zones() == ZoneUse.IGNORED ? Map.of() : scenario.zones(),
            Selectors.chosen(hoarding.selector(), hoarding.settings(), plugins),
            footprints,
            hoarding.ageing(),
            hoarding.epoch(),
            delivery.hoards() ? learner -> teach(station, learner) : learner -> {},
            delivery.hoards() ? usualEnquiries() : List.of(),
            delivery,
            scenario.delivery().settings(),
            wlan.profile(),
            stops(station.name()),
            cuts,
            backhaul.map(
                it ->
                    new StationPlan.Backhaul(
                        it.profile(), scenario.links().keepAlive(), station.store())));
    Infostation agent =
        new Infostation(
            environment.ports(),
            plan,
            catalog,
            environment.wlan(wlan),
            backhaul.map(environment::backhaul),
            environment.journal());
    environment.serve(agent);
    return agent;
  }

  private Agent device(DeviceGroup group, int index, long arrival, Environment environment) {
    String name = group.nameOf(index);
    Seed own = seed.derive("device").derive(name);
    var user =
        new DevicePlan.UserPlan(
            arrival,
            group.script(),
            group.movement(index, seed, sources::movement).delayedBy(arrival),
            group.firstMix(),
            group.browses(),
            () -> warmUp.population().browsing(name, seed),
            scenario.duration());
    var hardware =
        new DevicePlan.Hardware(
            group.cache(),
            group.browserCache(),
            group.connections(),
            scenario.links().keepAlive(),
            scenario.links().closeWakes(),
            scenario.links().dns(),
            scenario.links().wlan(),
            group.cellular(),
            scenario.energy().model());
    var methods =
        new DevicePlan.Methods(
            delivery,
            scenario.delivery().settings(),
            rules,
            prefetching(List.of(group))
                .map(model -> model.predictorFor(name, own.derive("prefetch"))),
            url -> html(web, url),
            brokered,
            group.prefetchBudget().map(Bytes::count).orElse(Long.MAX_VALUE));
    return new Device(
        environment.ports(),
        new DevicePlan(user, hardware, surroundings, methods, own),
        catalog,
        environment.radio(topology.cellularOf(name)),
        group.run().map(command -> environment.program()),
        environment::done);
  }

  private List<Enquiry> usualEnquiries() {
    return scenario.devices().stream()
        .map(group -> Messages.enquiry(group.firstMix().shares(), group.cache(), Map.of()))
        .distinct()
        .toList();
  }

  private Optional<PushDirector> pushDirector() {
    return prefetching(scenario.devices()).flatMap(model -> model.directorFor(deviceNames()));
  }

  /** The scenario's prefetching method, trained for these groups. */
  private Optional<PrefetchModel> prefetching(List<DeviceGroup> groups) {
    return scenario
        .prefetch()
        .map(
            prefetch ->
                models.computeIfAbsent(
                    warmUp.trainingStations(groups), stations -> train(prefetch, stations)));
  }

  private PrefetchModel train(Prefetch prefetch, List<Station> stations) {
    return sources
        .predictors
        .named(prefetch.method(), plugins)
        .train(
            new History(warmUp.trails(stations, catalog), url -> html(web, url)),
            prefetch.settings());
  }

  private List<String> deviceNames() {
    return scenario.devices().stream().flatMap(group -> group.names().stream()).toList();
  }

  /** A script cannot know a generated web's URLs, so the pages that it requests are added. */
  private static LinkedWeb withRequestedPages(LinkedWeb web, Scenario scenario) {
    if (!(scenario.web() instanceof WebSource.Generated generated)) {
      return web;
    }
    WebSettings settings = generated.settings();
    return new ExtendedWeb(
        web,
        scenario.requests().stream()
            .map(Step.Request::url)
            .distinct()
            .map(url -> new ListedWeb.Listing(url, settings.meanSize(), settings.embedded()))
            .toList());
  }

  private static BiPredicate<String, String> linksOf(LinkedWeb web, Catalog catalog) {
    return (from, to) -> {
      int source = catalog.number(from);
      int target = catalog.number(to);
      return source != Catalog.UNKNOWN
          && source < web.pages().size()
          && IntStream.range(0, web.linkCount(source)).anyMatch(i -> web.link(source, i) == target);
    };
  }

  private static String html(Web web, String url) {
    return web.resource(url)
        .filter(it -> it.contentType().contains("html"))
        .map(Resource::bytes)
        .map(bytes -> new String(bytes, UTF_8))
        .orElse("");
  }
}
