package org.hoardlab.scenario.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hoardlab.scenario.language.Workbench.BASE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.geometry.Disc;
import org.hoardlab.geometry.PolygonArea;
import org.hoardlab.hoarding.Ageing;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.plugin.Choice;
import org.hoardlab.scenario.Cluster;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Event;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Links;
import org.hoardlab.scenario.Power;
import org.hoardlab.scenario.Prefetch;
import org.hoardlab.scenario.Relation;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Station;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.units.Rate;
import org.hoardlab.workload.browse.BrowsingSettings;
import org.hoardlab.workload.browse.Step;
import org.hoardlab.workload.mobility.Mobility;
import org.hoardlab.workload.mobility.Pace;
import org.hoardlab.workload.mobility.RandomWaypoint;
import org.hoardlab.workload.web.WebSettings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeysTest {
  private Workbench bench;

  @BeforeEach
  void openFolder(@TempDir Path folder) {
    bench = new Workbench(folder);
  }

  @Test
  void whatIsLeftOutTakesItsDefault() {
    Scenario scenario = bench.with();

    assertThat(scenario.name()).isEqualTo("town");
    assertThat(scenario.links())
        .isEqualTo(
            new Links(
                Optional.of(LinkProfiles.WLAN),
                Optional.of(LinkProfiles.UMTS),
                Duration.ofSeconds(15),
                Optional.empty(),
                false));
    assertThat(scenario.hoarding().selector().name()).isEqualTo("cbh");
    assertThat(scenario.hoarding().epoch()).isEqualTo(Duration.ofMinutes(10));
    assertThat(scenario.hoarding().settings()).isEqualTo(SelectorSettings.DEFAULT);
    assertThat(scenario.hoarding().ageing()).isEqualTo(Ageing.DEFAULT);
    assertThat(scenario.hoarding().sessions().rules((a, b) -> false))
        .isEqualTo(SessionRules.DEFAULT);
    assertThat(scenario.browsing().places()).isOne();
    assertThat(bench.with("web.generate={}").browsing()).isEqualTo(BrowsingSettings.DEFAULT);
    assertThat(scenario.delivery()).isEqualTo(Choice.of("pull"));
    assertThat(scenario.prefetch()).isEmpty();
    assertThat(scenario.energy().model()).isEqualTo(PowerModel.LINEAR);
    DeviceGroup group = scenario.devices().get(0);
    assertThat(List.of(group.cache(), group.browserCache()))
        .containsExactly(Bytes.mega(2), Bytes.mega(5));
    assertThat(group.connections()).isEqualTo(6);
    assertThat(bench.with("web.generate={}").web())
        .isEqualTo(new WebSource.Generated(WebSettings.DEFAULT, false));
  }

  @Test
  void onlyACountedGroupNumbersItsDevices() {
    assertThat(bench.with("devices.tourists.count=1", "devices.guide={start: market}").devices())
        .flatMap(DeviceGroup::names)
        .containsExactly("guide", "tourists-1");
  }

  @Test
  void everyStepIsRead() {
    DeviceGroup group =
        bench
            .with(
                "devices.tourists.script=[{wait: 1s}, {walk: castle}, {walk: [3, 4]}, {walk: {to: [1, -2], speed: 7.2km/h, browse: true}},"
                    + " {request: /map}, {browse: 5min}, {cellular: off}, {cellular: on}, {close: browser}, {profiles: {a: 3, b: 1}}]")
            .devices()
            .get(0);

    assertThat(group.script())
        .containsExactly(
            new Step.Wait(Duration.ofSeconds(1)),
            new Step.Walk(new Point(800, 0), 1.4, false),
            new Step.Walk(new Point(3, 4), 1.4, false),
            new Step.Walk(new Point(1, -2), 2, true),
            new Step.Request("/map", "--set", 0),
            new Step.Browse(Duration.ofMinutes(5)),
            new Step.Cellular(false),
            new Step.Cellular(true),
            new Step.CloseBrowser(),
            new Step.Profiles(new ProfileMix(Map.of("a", 0.75, "b", 0.25))));
  }

  @Test
  void aNamedLinkOrPowerModelIsTheLibrarysOwn() {
    for (String name : LinkProfiles.names()) {
      Optional<LinkProfile> link =
          name.startsWith("w")
              ? bench.with("links.wlan=" + name).links().wlan()
              : bench.with("links.cellular=" + name).links().cellular();
      assertThat(link).isEqualTo(LinkProfiles.named(name));
    }
    for (String name : PowerModel.names()) {
      assertThat(bench.with("energy=" + name).energy())
          .isEqualTo(new Power(name, PowerModel.named(name).orElseThrow()));
    }
  }

  @Test
  void fieldsGoOnTopOfAProfile() {
    LinkProfile link =
        bench.with("links.wlan={profile: wlan-g, loss: 10%}").links().wlan().orElseThrow();

    assertThat(link.down()).isEqualTo(Rate.kbits(20_000));
    assertThat(link.broadcast()).isEqualTo(Rate.kbits(6_000));
    assertThat(List.of(link.loss(), link.broadcastLoss())).containsOnly(0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{down: 6Mbit/s, up: 6Mbit/s}|true",
        "{down: 6Mbit/s}|true",
        "{down: 6Mbit/s, up: 1Mbit/s}|false",
        "{half-duplex: false}|false"
      })
  void aWlanWithEqualRatesIsHalfDuplexUnlessToldOtherwise(String fields, boolean expected) {
    assertThat(bench.with("links.wlan=" + fields).links().wlan().orElseThrow().halfDuplex())
        .isEqualTo(expected);
  }

  @Test
  void aFasterLinkGetsALongerQueue() {
    assertThat(bench.with("links.cellular.down=12Mbit/s").links().cellular().orElseThrow().queue())
        .isEqualTo(LinkProfile.defaultQueue(Rate.kbits(12_000), Duration.ofMillis(200)));
  }

  @Test
  void aDevicesCellularFieldsGoOnTopOfTheScenarios() {
    List<DeviceGroup> groups =
        bench
            .with(
                "links.cellular=lte",
                "devices.u={start: market, cellular: {loss: 2%}}",
                "devices.v={start: market, cellular: none}")
            .devices();

    assertThat(groups.get(0).cellular()).isEqualTo(LinkProfiles.named("lte"));
    assertThat(groups.get(1).cellular().orElseThrow())
        .returns(Rate.kbits(12_000), LinkProfile::down)
        .returns(0.02, LinkProfile::loss);
    assertThat(groups.get(2).cellular()).isEmpty();
  }

  @Test
  void aPowerProfileReplacesSingleValuesOfAModel() {
    PowerModel model =
        bench.with("energy={model: lte, cellular: {tail: 900mW, tail-time: 5s}}").energy().model();

    assertThat(model.cellular().tailJoules(Long.MAX_VALUE / 2)).isCloseTo(4.5, within(1e-9));
    assertThat(model.wlan()).isEqualTo(PowerModel.LTE.wlan());
  }

  @Test
  void aPredictorTakesItsOwnSettings() {
    Prefetch prefetch = bench.with("prefetch=markov", "prefetch.window=3").prefetch().orElseThrow();

    assertThat(prefetch.method()).isEqualTo("markov");
    assertThat(prefetch.settings().values())
        .containsEntry("window", "3")
        .containsEntry("threshold", "35%");
  }

  @Test
  void sessionRelationsNest() {
    Relation relation =
        bench
            .with(
                "web.generate={}",
                "hoarding.sessions.relation={or: [{time: 1min}, {not: hyperlink}]}")
            .hoarding()
            .sessions()
            .relation();

    assertThat(relation)
        .isEqualTo(
            new Relation.Or(
                List.of(
                    new Relation.Time(Duration.ofMinutes(1)),
                    new Relation.Not(new Relation.Hyperlink()))));
  }

  @Test
  void areasAreDiscsOrPolygons() {
    Scenario scenario =
        bench.with(
            "stations.market.area=[[0, 0], [10, 0], [0, 10]]",
            "zones.keep={at: castle, radius: 0.1km}",
            "dead-zones=[{at: [5, 5], radius: 2m}]");

    assertThat(scenario.stations().get(1).area().contains(new Point(4, 4))).isTrue();
    assertThat(scenario.stations().get(1).area().contains(new Point(6, 6))).isFalse();
    assertThat(scenario.stations().get(0).area()).isEqualTo(new Disc(new Point(800, 0), 500));
    assertThat(scenario.zones())
        .containsExactly(Map.entry("keep", new Disc(new Point(800, 0), 100)));
    assertThat(scenario.deadZones()).containsExactly(new Disc(new Point(5, 5), 2));
  }

  @Test
  void randomWaypointStaysInTheBoxAroundTheHoardingAreas() {
    Choice move =
        bench
            .with("devices.tourists.move.random-waypoint.speed=[1m/s, 2m/s]")
            .devices()
            .get(0)
            .move()
            .orElseThrow();

    assertThat(Mobility.load().named(move.name()).open(move.settings()))
        .isEqualTo(
            new RandomWaypoint(
                PolygonArea.box(new Point(-500, -500), new Point(1300, 500)),
                new Pace(1, 2, Duration.ofMinutes(2), Duration.ofMinutes(2))));
  }

  @Test
  void eventsComeInOrderOfTime() {
    assertThat(
            bench
                .with(
                    "events=[{at: 9s, heal: castle}, {at: 1s, cut: backhaul}, {at: 5s, stop: directory}]")
                .events())
        .containsExactly(
            new Event(Duration.ofSeconds(1), Event.Action.CUT, "backhaul"),
            new Event(Duration.ofSeconds(5), Event.Action.STOP, "directory"),
            new Event(Duration.ofSeconds(9), Event.Action.HEAL, "castle"));
  }

  @Test
  void anyAgentCanBePlaced() {
    assertThat(
            bench
                .with(
                    "cluster.place={market: 1, tourists: 2, tourists-2: 3, directory: 1, tourists-1: lab-7}",
                    "cluster.nodes=4")
                .cluster())
        .isEqualTo(
            new Cluster(
                4,
                Map.of("market", 1, "tourists", 2, "tourists-2", 3, "directory", 1),
                Map.of("tourists-1", "lab-7"),
                Duration.ofMinutes(1)));
  }

  @Test
  void anchorsShareSettings() {
    String yaml =
        BASE.replace("market: {", "market: &usual {")
            .replaceAll("castle: .*", "castle: {<<: *usual, at: [9, 9]}");

    assertThat(bench.load(yaml).trials().get(0).scenario().stations().get(0))
        .isEqualTo(new Station("castle", new Point(9, 9), 60, new Disc(new Point(9, 9), 500)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void aFileSavedOnWindowsMeansTheSame(String charset) throws IOException {
    String yaml = BASE.replace("castle", "café");
    Experiment clean = bench.load(yaml);
    String saved = (charset.startsWith("UTF") ? "\ufeff" : "") + yaml.replace("\n", "\r\n");
    Path file = Files.write(bench.folder().resolve("town.yaml"), saved.getBytes(charset));

    assertThat(ScenarioFile.load(file)).isEqualTo(clean);
  }
}
