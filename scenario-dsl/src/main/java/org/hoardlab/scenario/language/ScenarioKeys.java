package org.hoardlab.scenario.language;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Event;
import org.hoardlab.scenario.Freshness;
import org.hoardlab.scenario.Hoarding;
import org.hoardlab.scenario.Programs;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.browse.BrowsingSettings;
import org.hoardlab.workload.web.ListedWeb;

/** The top-level keys, and the rules that span them. */
final class ScenarioKeys {
  static final Type<Integer> REPEAT = Scalars.whole(1, Limits.TRIALS);
  private static final String NO_DELIVERY = "none";

  /** Stands in for the web of a scenario in which nobody asks for a page. */
  private static final WebSource NO_WEB =
      new WebSource.Pages(List.of(new ListedWeb.Listing("/", new Bytes(1), 0)), false);

  static final Type<Scenario> SCENARIO = scenario();

  private static final int FORMAT = 1;

  private ScenarioKeys() {}

  private static Type<Scenario> scenario() {
    Section s = new Section("top level");
    s.key(
        "format",
        Scalars.SEED.where(it -> it == FORMAT, "this hoardlab reads format 1 only"),
        FORMAT,
        "The version of this language.");
    var name = s.optional("name", Scalars.NAME, "the file's", "Names the results.");
    var seed = s.key("seed", Scalars.SEED, 1, "Every random choice follows from it.");
    s.optional(
        "preset",
        Preset.NAME,
        "none",
        "With `today`, the keys that are left out describe [a phone and a network of today](#a-phone-of-today).");
    var duration =
        s.optional(
            "duration",
            Scalars.SOME_TIME,
            "until all scripts and programs have ended",
            "How long the run lasts. Required unless every device has a script or a program.");
    var web =
        s.optional(
            "web", WebKeys.WEB, "", "The pages there are. Required if a device browses or hoards.");
    var freshness =
        s.optional(
            "freshness",
            freshness().orNone(),
            "nothing changes",
            "How documents change, and when copies of them are revalidated.");
    var browsing =
        s.optional(
            "browsing",
            BrowsingKeys.BROWSING,
            "",
            "How users browse. Not with `web.log`, whose users are replayed.");
    var links = s.key("links", LinkKeys.LINKS, "{}", "The radio links.");
    s.optional(
        "origin",
        GeographyKeys.LAT_LON,
        "",
        "Where `[0, 0]` is, with x east and y north. With it, any point may be `{lat, lon}`, and maps and tracks in degrees share that frame.");
    var stations = s.key("stations", GeographyKeys.STATIONS, "{}", "The infostations.");
    var cells =
        s.optional(
            "cells",
            CellKeys.CELLS,
            "each device has its link to itself",
            "[Cells](network.md#cells) that devices share. Each device uses the nearest.");
    var zones =
        s.key(
            "zones",
            GeographyKeys.AREA.byName("zone", Limits.STATIONS),
            "{}",
            "Polygons or discs for which stations learn separately.");
    var deadZones =
        s.key(
            "dead-zones",
            GeographyKeys.AREA.list(),
            "[]",
            "Polygons or discs without cellular service.");
    var hoarding = s.key("hoarding", HoardingKeys.HOARDING, "{}", "How stations learn and choose.");
    var delivery =
        s.key(
            "delivery",
            PluginKeys.choice(Delivery.load(), "pull"),
            "pull",
            "How a hoard reaches a device. With `none`, a device in range still fetches over WLAN.");
    var prefetch =
        s.key(
            "prefetch",
            PrefetchKeys.PREFETCH,
            "none",
            "The predictor that acts while a user browses.");
    var energy = s.key("energy", EnergyKeys.ENERGY, "linear", "The radios' power model.");
    var devices = s.required("devices", DeviceKeys.DEVICES, "The devices.");
    var servers =
        s.optional(
            "servers",
            ProgramKeys.SERVERS,
            "",
            "The hosts that devices' [programs](programs.md) talk to.");
    var internet =
        s.optional(
            "internet",
            Scalars.FLAG,
            "false",
            "Whether programs also reach what this host reaches.");
    var events = s.key("events", EventKeys.EVENTS, "[]", "Planned faults.");
    var cluster = s.key("cluster", ClusterKeys.CLUSTER, "{}", "The nodes of an emulated run.");
    var figures = FigureKeys.declare(s);
    var expect =
        s.optional(
            "expect",
            ExpectKeys.EXPECT,
            "",
            "Bounds on figures of `summary.json`, which [each variant must keep](results.md#expectations).");
    s.optional(
        "variants",
        takenApart("keys to override", Map.of("$ref", "#")).byName("variant", Limits.COMBINATIONS),
        "one, named `default`",
        "What to compare. Each overrides any keys above but `format` and `name`.");
    s.optional(
        "sweep",
        takenApart("a list of values", Map.of("type", List.of("array", "object")))
            .byName("dotted key", Limits.COMBINATIONS),
        "",
        "Every combination of these values runs in each variant.");
    s.key("repeat", REPEAT, 1, "How many seeds each combination runs with.");
    s.rule(ScenarioKeys::checkNames);
    return s.build(
            v -> {
              if (!v.has(web) && !v.has(delivery)) {
                v.readDefault(delivery, YamlNode.Scalar.plain(NO_DELIVERY));
              }
              WebSource pages = v.find(web).orElse(NO_WEB);
              return new Scenario(
                  v.get(name),
                  v.get(seed),
                  v.find(duration),
                  pages,
                  v.find(freshness).flatMap(it -> it),
                  pages instanceof WebSource.Log ? BrowsingSettings.DEFAULT : v.get(browsing, "{}"),
                  v.get(links),
                  v.get(stations),
                  v.get(zones),
                  v.get(deadZones),
                  v.get(hoarding),
                  v.get(delivery),
                  v.get(prefetch),
                  v.get(energy),
                  v.get(devices),
                  v.get(events),
                  v.get(cluster),
                  v.find(figures).orElse(Map.of()),
                  new Programs(
                      v.find(servers).orElse(List.of()),
                      v.find(internet).orElse(false),
                      v.place()
                          .peek(ProgramKeys.CONGESTION, "links", "congestion")
                          .orElse(Programs.NONE.congestion())),
                  v.find(expect).orElse(List.of()),
                  v.find(cells).orElse(List.of()));
            })
        .check(ScenarioKeys::checkWhole);
  }

  private static Type<Freshness> freshness() {
    Type<Duration> mean = Scalars.TIME.where(it -> it.toMillis() > 0, "must be 1ms or more");
    Section s = new Section("freshness");
    var changes =
        s.optional(
            "changes",
            PluginKeys.range(mean)
                .where(it -> it.get(0).compareTo(it.get(1)) <= 0, "the least must come first"),
            "never",
            "The mean time between a document's changes, a Poisson process. From a range, each document draws its own, evenly on a logarithmic scale.");
    var maxAge =
        s.key(
            "max-age",
            Scalars.TIME,
            "10min",
            "How long a copy of a document is used without asking. In a HAR, only for responses whose headers do not say.");
    return s.build(v -> new Freshness(v.find(changes).orElse(List.of()), v.get(maxAge)));
  }

  /**
   * The type of the keys that {@link Design} removes before a scenario is read. It serves only the
   * schema and the reference.
   */
  private static Type<YamlNode> takenApart(String summary, Map<String, Object> schema) {
    return new Type<>(
        new Shape.Value(summary, schema), place -> new Type.Read<>(place.node(), place.node()));
  }

  /** Agents are addressed by name, so no two may share one. */
  private static void checkNames(Place root) {
    Problems problems = new Problems();
    for (String kind : List.of("stations", "devices", "servers")) {
      for (String name : root.names(kind)) {
        Place place = root.at(kind, name);
        if (name.equals(Scenario.DIRECTORY) || name.equals(Event.BACKHAUL)) {
          problems.add(place.refusal("this name is reserved; choose another"));
        } else if (!kind.equals("stations") && root.names("stations").contains(name)) {
          problems.add(place.refusal("a station has this name; choose another"));
        } else if (kind.equals("servers") && root.names("devices").contains(name)) {
          problems.add(place.refusal("a device group has this name; choose another"));
        }
        DeviceKeys.groupOf(name, root)
            .ifPresent(
                group ->
                    problems.add(
                        place.refusal(
                            "a device of the group '"
                                + group
                                + "' has this name; choose another")));
      }
    }
    problems.throwIfAny();
  }

  private static void checkWhole(Scenario scenario, Place root) {
    Problems problems = new Problems();
    problems.run(() -> ProgramKeys.check(scenario, root));
    problems.run(() -> CellKeys.check(scenario, root));
    boolean browsed = scenario.devices().stream().anyMatch(DeviceGroup::browses);
    if (root.find("web").isEmpty()
        && (browsed
            || !scenario.requests().isEmpty()
            || scenario.devices().stream().anyMatch(group -> group.proxy().isPresent())
            || scenario.prefetch().isPresent()
            || !scenario.delivery().name().equals(NO_DELIVERY))) {
      problems.add(
          root.refusal(
              "'web' is missing, but devices ask for pages; add it, as in web: {generate: {pages: 2000}}"));
    }
    if (browsed
        && scenario.hoarding().warmUp() instanceof Hoarding.WarmUp.Share it
        && it.share() == 1) {
      problems.add(
          root.at("hoarding", "warm-up")
              .refusal("leaves no users for the devices to replay; take less, like 70%"));
    }
    problems.throwIfAny();
  }
}
