package org.hoardlab.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.device.Device;
import org.hoardlab.device.DevicePlan;
import org.hoardlab.directory.Directory;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.infostation.Broker;
import org.hoardlab.infostation.Infostation;
import org.hoardlab.infostation.Learner;
import org.hoardlab.infostation.StationPlan;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchMethods;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PushDirector;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.radio.Enquiry;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.Delivery;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Hoarding;
import org.hoardlab.scenario.Prefetch;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Station;
import org.hoardlab.scenario.Step;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.workload.mobility.Disc;
import org.hoardlab.workload.web.ExtendedWeb;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.ListedWeb;
import org.hoardlab.workload.web.Page;
import org.hoardlab.workload.web.Resource;
import org.hoardlab.workload.web.Web;
import org.hoardlab.workload.web.WebSettings;

/**
 * Makes the agents of one trial, for whichever backend gives them ports. It follows from the
 * scenario alone, so every node can have its own. Any thread may call it.
 */
public final class World {
  /**
   * One device.
   *
   * @param index its place in its group, from 0
   */
  public record Resident(String name, DeviceGroup group, int index) {}

  private final Scenario scenario;
  private final Sources sources;
  private final PluginGuard plugins;
  private final Seed seed;
  private final LinkedWeb web;
  private final Catalog catalog;
  private final SessionRules rules;
  private final WarmUp warmUp;
  private final List<Resident> devices = new ArrayList<>();
  private final Map<List<Station>, PrefetchModel> models = new ConcurrentHashMap<>();
  private final boolean brokered;

  public World(Scenario scenario, Sources sources, PluginGuard plugins) {
    this.plugins = plugins;
    this.scenario = scenario;
    this.sources = sources;
    seed = new Seed(scenario.seed());
    LinkedWeb browsed = sources.web(scenario.web(), seed);
    web = withRequestedPages(browsed, scenario);
    catalog = catalogOf(web);
    rules = scenario.hoarding().sessions().rules(linksOf(web, catalog));
    warmUp = new WarmUp(scenario, browsed, rules, sources);
    for (DeviceGroup group : scenario.devices()) {
      List<String> names = group.names();
      IntStream.range(0, names.size())
          .forEach(i -> devices.add(new Resident(names.get(i), group, i)));
    }
    brokered = pushDirector().isPresent();
  }

  public Scenario scenario() {
    return scenario;
  }

  public LinkedWeb web() {
    return web;
  }

  public Catalog catalog() {
    return catalog;
  }

  public List<String> stations() {
    return scenario.stations().stream().map(Station::name).toList();
  }

  public List<Resident> devices() {
    return Collections.unmodifiableList(devices);
  }

  /** The seed of a station's WLAN or of a device's cellular link. */
  public Seed linkSeed(String owner) {
    return seed.derive("link").derive(owner);
  }

  public Server origin() {
    return request -> request instanceof Request.Get get ? catalog.serve(get) : new Reply.Refusal();
  }

  public Agent directory(Ports ports) {
    Map<String, Disc> ranges = new LinkedHashMap<>();
    scenario
        .stations()
        .forEach(station -> ranges.put(station.name(), new Disc(station.at(), station.range())));
    return new Directory(ports, ranges, deviceNames(), agent -> Faults.stops(scenario, agent));
  }

  public boolean hasBroker() {
    return brokered;
  }

  public Agent broker(Ports ports) {
    return new Broker(ports, pushDirector().orElseThrow());
  }

  /** The station that the ports are named for. */
  public Infostation station(Ports ports, Transmitter transmitter, Journal journal) {
    Hoarding hoarding = scenario.hoarding();
    boolean delivers = scenario.delivery() != Delivery.NONE;
    StationPlan plan =
        new StationPlan(
            scenario.areas(),
            scenario.zones(),
            plugins.guard(
                Selector.class,
                Selectors.named(hoarding.selector(), hoarding.settings()),
                "the selector '" + hoarding.selector() + "'"),
            hoarding.ageing(),
            hoarding.epoch(),
            delivers ? learner -> teach(ports.name(), learner) : learner -> {},
            delivers ? usualEnquiries() : List.of(),
            switch (scenario.delivery()) {
              case NONE, PULL -> StationPlan.Broadcasting.NOTHING;
              case PUSH -> StationPlan.Broadcasting.CAROUSEL;
              case HYBRID -> StationPlan.Broadcasting.ON_DEMAND;
            },
            scenario.links().wlan(),
            Faults.stops(scenario, ports.name()),
            Faults.cuts(scenario));
    return new Infostation(ports, plan, catalog, transmitter, journal);
  }

  public Device device(Resident resident, Ports ports, Radio radio, Runnable whenDone) {
    String name = resident.name();
    DeviceGroup group = resident.group();
    Seed own = seed.derive("device").derive(name);
    DevicePlan plan =
        new DevicePlan(
            scenario,
            group,
            group.movement(resident.index(), seed, sources::movement),
            () -> warmUp.population().browsing(name, seed),
            rules,
            prefetching(List.of(group))
                .map(model -> model.predictorFor(name, own.derive("prefetch"))),
            url -> html(web, url),
            brokered,
            own);
    return new Device(ports, plan, catalog, radio, whenDone);
  }

  /** Teaches what the station knows before the trial. */
  void teach(String station, Learner learner) {
    warmUp.teach(scenario.stations().get(stations().indexOf(station)), learner);
  }

  private List<Enquiry> usualEnquiries() {
    return scenario.devices().stream()
        .map(group -> Messages.enquiry(group.firstMix(), group.cache(), Map.of()))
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
                    warmUp.teachers(groups), stations -> train(prefetch, stations)));
  }

  private PrefetchModel train(Prefetch prefetch, List<Station> stations) {
    return plugins
        .guard(
            PrefetchMethod.class,
            PrefetchMethods.named(prefetch.method()).orElseThrow(),
            "the predictor '" + prefetch.method() + "'")
        .train(new History(warmUp.trails(stations), url -> html(web, url)), prefetch.settings());
  }

  private List<String> deviceNames() {
    return devices.stream().map(Resident::name).toList();
  }

  /** Nobody knows a generated web's URLs beforehand, so it gains those that scripts request. */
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

  private static Catalog catalogOf(LinkedWeb web) {
    return new Catalog(
        web.pages().stream().map(World::entry).toList(),
        url -> web.page(url).map(Page::url).orElse(url));
  }

  private static Catalog.Entry entry(Page page) {
    return new Catalog.Entry(
        page.url(),
        Stream.concat(Stream.of(page.document()), page.objects().stream().map(Page.Embedded::size))
            .toList());
  }

  private static BiPredicate<String, String> linksOf(LinkedWeb web, Catalog catalog) {
    return (from, to) -> {
      int source = catalog.number(from);
      int target = catalog.number(to);
      return source != Catalog.UNKNOWN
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
