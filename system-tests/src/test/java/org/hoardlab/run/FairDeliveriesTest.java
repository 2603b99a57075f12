package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;
import org.hoardlab.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FairDeliveriesTest {
  private static final String CROWD =
      """
      web: {generate: {pages: 2000, mean-size: 20KB, embedded: 4}}
      links: {wlan: {profile: wifi-g, join: 0s}}
      stations: {gate: {at: [0, 0], range: 200m, area: 600m}}
      hoarding: {warm-up: 100}
      devices:
        crowd: {count: 20, cache: 1MB, start: gate, script: [wait: 3min]}
      """;

  @TempDir Path folder;

  private static double last(Played run, String variant) {
    assertThat(run.column("visits", "complete", "variant", variant)).containsOnly("true");
    return Collections.max(run.numbers("visits", "end_s", "variant", variant));
  }

  @Test
  void turnsNeedAFifthOfPullsEnergyAndEndHardlyLater() throws URISyntaxException {
    Path scenario = Path.of(FairDeliveriesTest.class.getResource("mixed-crowd.yaml").toURI());
    Played run =
        Played.run(
                scenario,
                folder,
                "--backend",
                "sim",
                "--set",
                "variants={pull: {}, turns: {delivery: turns}}")
            .succeeded();

    assertThat(run.figure(1, "/energy_j/total")).isLessThan(run.figure(0, "/energy_j/total") / 5);
    assertThat(last(run, "turns")).isLessThan(1.1 * last(run, "pull"));
  }

  @Test
  void usersPageWaitsForOneSliceAtMost() {
    Played run =
        Played.simulate(
            folder,
            CROWD
                + "  reader: {cache: 0B, start: gate, script: [wait: 5s, request: /big]}\nvariants: {idle: {delivery: none}, turns: {delivery: turns}}",
            "--set",
            "links.wlan=wlan",
            "--set",
            "web={pages: {/big: 900KB}}");

    assertThat(run.figure(1, "/latency_ms/mean"))
        .isLessThan(run.figure(0, "/latency_ms/mean") + 600);
  }

  @Test
  void turnsGoOnWhenDevicesLeaveBeforeTheirs() {
    Played run =
        Played.simulate(
            folder,
            CROWD
                + "  hasty: {count: 5, cache: 1MB, start: [195, 0], script: [wait: 0.5s, walk: {to: [300, 0], speed: 50m/s}]}\ndelivery: turns");

    assertThat(run.column("visits", "complete").stream().filter("true"::equals)).hasSize(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wlan", "wifi-g", "wifi-n"})
  void codedWithLossTakesLittleLongerThanPushWithout(String profile) {
    Played run =
        Played.simulate(
            folder,
            CROWD
                + "repeat: 3\nvariants: {push: {delivery: push}, coded: {delivery: coded, links: {wlan: {loss: 5%}}}}",
            "--set",
            "links.wlan.profile=" + profile);

    assertThat(run.figure(1, "/hoard_time_s/mean"))
        .isLessThan(1.3 * run.figure(0, "/hoard_time_s/mean"));
    assertThat(run.figure(1, "/delivered_bytes/hoard"))
        .isEqualTo(run.figure(0, "/delivered_bytes/hoard"));
  }

  @Test
  void codingKeepsNoDeviceAwakeForOthersPages() {
    Played run =
        Played.simulate(
            folder,
            CROWD
                + "  other: {count: 20, cache: 1MB, profiles: {other: 1}, start: gate, script: [wait: 3min]}\ndelivery: coded",
            "--set",
            "devices.crowd.profiles={common: 1}",
            "--set",
            "links.wlan.loss=5%");

    assertThat(run.figure(0, "/airtime_s/broadcast")).isGreaterThan(2.5);
    assertThat(run.figure(0, "/bytes/wlan"))
        .isLessThan(1.3 * run.figure(0, "/delivered_bytes/hoard"));
  }

  @Test
  void codeForTooLittleLossCostsCyclesButNoPage() {
    Played run =
        Played.simulate(
            folder,
            CROWD
                + "variants: {right: {delivery: coded}, wrong: {delivery: {method: coded, expected-loss: 1%}}}",
            "--set",
            "links.wlan.loss=20%");

    assertThat(last(run, "wrong")).isGreaterThan(1.5 * last(run, "right"));
  }

  @Test
  void hybridBroadcastsToAFewFarDevicesButNotToAsManyNearOnes() {
    Played run =
        Played.simulate(
            folder,
            CROWD + "delivery: hybrid\nvariants: {near: {}, far: {devices.crowd.start: [175, 0]}}",
            "--set",
            "devices.crowd.count=4");

    assertThat(run.numbers("visits", "bytes_pushed", "variant", "near")).containsOnly(0.0);
    assertThat(run.numbers("visits", "bytes_pushed", "variant", "far"))
        .allMatch(bytes -> bytes > 900_000);
  }

  @Test
  void hybridLetsThoseBeyondTheBroadcastPull() {
    Played run =
        Played.simulate(
            folder,
            CROWD + "  far: {cache: 1MB, start: [150, 0], script: [wait: 3min]}\ndelivery: hybrid",
            "--set",
            "links.wlan.broadcast=24Mbit/s");

    assertThat(last(run, "default")).isLessThan(3);
    assertThat(run.numbers("visits", "bytes_pushed", "device", "far")).containsExactly(0.0);
  }

  @Test
  void pictureNamesTheWinnerAtEachPoint() throws IOException {
    Played run =
        Played.simulate(
            folder,
            CROWD
                + "repeat: 2\nvariants: {turns: {delivery: turns}, <coded>: {delivery: coded}}\nsweep: {devices.crowd.count: [2, 32]}");
    Path picture = folder.resolve("winners.svg");
    PrintWriter quiet = new PrintWriter(new StringWriter());

    assertThat(
            Main.execute(
                quiet,
                quiet,
                "report",
                run.results().toString(),
                "--winners",
                "--plot",
                picture.toString()))
        .isZero();
    // By hoard time with 2 and with 32 devices, and then by energy.
    assertThat(
            Pattern.compile("<title>“(\\S+)” is")
                .matcher(Files.readString(picture))
                .results()
                .map(it -> it.group(1)))
        .containsExactly("turns", "&lt;coded&gt;", "turns", "turns");
  }

  @Test
  void realBytesAreCodedAndDecodedAndTurnsAreKept() {
    String yaml =
        CROWD
            + "variants: {coded: {delivery: coded}, turns: {delivery: turns}, hybrid: {delivery: hybrid}}";
    Played run =
        Played.run(
                Played.write(folder, yaml),
                folder,
                "--shaper",
                "userspace",
                "--set",
                "links.wlan.loss=10%",
                "--set",
                "devices.crowd.cache=200KB",
                "--set",
                "devices.crowd.arrive=1ms")
            .succeeded();

    assertThat(run.column("visits", "complete")).hasSize(60).containsOnly("true");
    assertThat(Set.copyOf(run.numbers("runs", "delivered_bytes_hoard"))).hasSize(1);
  }
}
