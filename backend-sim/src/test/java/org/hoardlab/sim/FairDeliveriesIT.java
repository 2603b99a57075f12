package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FairDeliveriesIT {
  private static final Path CASES = Path.of("src", "test", "resources", "cases", "runs");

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

  private static double last(Simulated run, String variant) {
    assertThat(run.column("visits", "complete", "variant", variant)).containsOnly("true");
    return Collections.max(run.numbers("visits", "end_s", "variant", variant));
  }

  @Test
  void turnsNeedAFifthOfPullsEnergyAndEndHardlyLater() {
    Simulated run =
        Simulated.runFile(
            folder,
            CASES.resolve("mixed-crowd.yaml"),
            "variants={pull: {}, turns: {delivery: turns}}");

    assertThat(run.figure(1, "/energy_j/total")).isLessThan(run.figure(0, "/energy_j/total") / 5);
    assertThat(last(run, "turns")).isLessThan(1.1 * last(run, "pull"));
  }

  @Test
  void hybridLetsTwoDevicesPullWhereDtimBeaconsHoldAFastBroadcastBack() {
    Simulated run =
        Simulated.run(
            folder,
            CROWD + "delivery: hybrid\nsweep: {links.wlan.dtim: [0, 3]}",
            "links.wlan.broadcast=54Mbit/s",
            "devices.crowd.count=2");

    assertThat(run.figure(0, "/airtime_s/broadcast")).isPositive();
    assertThat(run.figure(1, "/airtime_s/broadcast")).isZero();
  }

  @Test
  void usersPageWaitsForOneSliceAtMost() {
    Simulated run =
        Simulated.run(
            folder,
            CROWD
                + "  reader: {cache: 0B, start: gate, script: [wait: 5s, request: /big]}\nvariants: {idle: {delivery: none}, turns: {delivery: turns}}",
            "links.wlan=wlan",
            "web={pages: {/big: 900KB}}");

    assertThat(run.figure(1, "/latency_ms/mean"))
        .isLessThan(run.figure(0, "/latency_ms/mean") + 600);
  }

  @Test
  void turnsGoOnWhenDevicesLeaveBeforeTheirs() {
    Simulated run =
        Simulated.run(
            folder,
            CROWD
                + "  hasty: {count: 5, cache: 1MB, start: [195, 0], script: [wait: 0.5s, walk: {to: [300, 0], speed: 50m/s}]}\ndelivery: turns");

    assertThat(run.column("visits", "complete").stream().filter("true"::equals)).hasSize(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wlan", "wifi-g", "wifi-n"})
  void codedWithLossTakesLittleLongerThanPushWithout(String profile) {
    Simulated run =
        Simulated.run(
            folder,
            CROWD
                + "repeat: 3\nvariants: {push: {delivery: push}, coded: {delivery: coded, links: {wlan: {loss: 5%}}}}",
            "links.wlan.profile=" + profile);

    assertThat(run.figure(1, "/hoard_time_s/mean"))
        .isLessThan(1.3 * run.figure(0, "/hoard_time_s/mean"));
    assertThat(run.figure(1, "/delivered_bytes/hoard"))
        .isEqualTo(run.figure(0, "/delivered_bytes/hoard"));
  }

  @Test
  void codingKeepsNoDeviceAwakeForOthersPages() {
    Simulated run =
        Simulated.run(
            folder,
            CROWD
                + "  other: {count: 20, cache: 1MB, profiles: {other: 1}, start: gate, script: [wait: 3min]}\ndelivery: coded",
            "devices.crowd.profiles={common: 1}",
            "links.wlan.loss=5%");

    assertThat(run.figure(0, "/airtime_s/broadcast")).isGreaterThan(2.5);
    assertThat(run.figure(0, "/bytes/wlan"))
        .isLessThan(1.3 * run.figure(0, "/delivered_bytes/hoard"));
  }

  @Test
  void codeForTooLittleLossCostsCyclesButNoPage() {
    Simulated run =
        Simulated.run(
            folder,
            CROWD
                + "variants: {right: {delivery: coded}, wrong: {delivery: {method: coded, expected-loss: 1%}}}",
            "links.wlan.loss=20%");

    assertThat(last(run, "wrong")).isGreaterThan(1.5 * last(run, "right"));
  }

  @Test
  void hybridBroadcastsToAFewFarDevicesButNotToAsManyNearOnes() {
    Simulated run =
        Simulated.run(
            folder,
            CROWD + "delivery: hybrid\nvariants: {near: {}, far: {devices.crowd.start: [175, 0]}}",
            "devices.crowd.count=4");

    assertThat(run.numbers("visits", "bytes_pushed", "variant", "near")).containsOnly(0.0);
    assertThat(run.numbers("visits", "bytes_pushed", "variant", "far"))
        .allMatch(bytes -> bytes > 900_000);
  }

  @Test
  void hybridLetsThoseBeyondTheBroadcastPull() {
    Simulated run =
        Simulated.run(
            folder,
            CROWD + "  far: {cache: 1MB, start: [150, 0], script: [wait: 3min]}\ndelivery: hybrid",
            "links.wlan.broadcast=24Mbit/s");

    assertThat(last(run, "default")).isLessThan(3);
    assertThat(run.numbers("visits", "bytes_pushed", "device", "far")).containsExactly(0.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"turns", "hybrid"})
  void reportsGrowNoFasterThanTheHoard(String delivery) {
    assertThat(reportBytes(delivery, "400MB")).isLessThan(1.2 * 4 * reportBytes(delivery, "100MB"));
  }

  private double reportBytes(String delivery, String hoard) {
    Simulated run =
        Simulated.runFile(
            folder,
            CASES.resolve("turns-report-quadratic.yaml"),
            "variants={one: {delivery: " + delivery + "}}",
            "devices.d.cache=" + hoard);
    assertThat(run.figure(0, "/hoard_visits/complete")).isEqualTo(2);
    return run.numbers("transfers", "bytes_up", "purpose", "hoard_list").stream()
        .mapToDouble(it -> it)
        .sum();
  }
}
