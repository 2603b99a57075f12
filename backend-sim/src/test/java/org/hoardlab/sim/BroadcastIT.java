package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BroadcastIT {
  private static final String CROWD =
      """
      web: {generate: {pages: 400, mean-size: 20KB}}
      stations: {platform: {at: [0, 0], range: 60m, area: 600m}}
      hoarding: {warm-up: 50}
      devices:
        crowd: {count: 8, cache: 500KB, start: platform, script: [wait: 5min, walk: {to: [100, 0]}, browse: 5min]}
      """;

  private static final String DELIVERIES =
      "variants: {pull: {delivery: pull}, push: {delivery: push}, hybrid: {delivery: hybrid}}\n";

  @TempDir Path folder;

  @Test
  void pushAirtimeStaysFlatWhilePullGrowsAndHybridKeepsUpWithTheBetter() {
    List<Integer> counts = List.of(1, 2, 3, 4, 5, 8, 64);
    Simulated run =
        Simulated.run(folder, CROWD + DELIVERIES + "sweep: {devices.crowd.count: " + counts + "}");
    List<Double> pullAirtime = run.numbers("runs", "airtime_s_total", "variant", "pull");
    List<Double> pushAirtime = run.numbers("runs", "airtime_s_total", "variant", "push");

    for (int i = 0; i < counts.size(); i++) {
      double pull = run.numbers("runs", "hoard_time_s_mean", "variant", "pull").get(i);
      double push = run.numbers("runs", "hoard_time_s_mean", "variant", "push").get(i);
      assertThat(run.numbers("runs", "hoard_time_s_mean", "variant", "hybrid").get(i))
          .as("%d devices", counts.get(i))
          .isLessThan(1.1 * Math.min(pull, push));
      assertThat(pullAirtime.get(i))
          .isCloseTo(counts.get(i) * pullAirtime.get(0), withinPercentage(15));
      assertThat(pushAirtime.get(i)).isCloseTo(pushAirtime.get(0), withinPercentage(30));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"push", "hybrid"})
  void withLossEveryDeviceThatStaysGetsExactlyThePagesThatPullGives(String delivery) {
    Simulated pulled = Simulated.run(folder, CROWD);
    Simulated lossy =
        Simulated.run(
            folder,
            CROWD + "links: {wlan: {profile: wlan, broadcast-loss: 10%}}\ndelivery: " + delivery);

    assertThat(lossy.column("visits", "complete")).hasSize(8).containsOnly("true");
    assertThat(lossy.numbers("visits", "bytes_pushed")).allMatch(bytes -> bytes > 0);
    assertThat(lossy.figure(0, "/delivered_bytes/hoard"))
        .isEqualTo(pulled.figure(0, "/delivered_bytes/hoard"));
    assertThat(lossy.views("crowd-3")).isEqualTo(pulled.views("crowd-3"));
  }

  @Test
  void fewWhoWantMoreDoNotHoldUpTheBroadcastForTheMany() {
    Simulated run =
        Simulated.run(
            folder,
            CROWD
                + "  greedy: {count: 2, cache: 2MB, start: platform, script: [wait: 5min]}\n"
                + DELIVERIES);

    assertThat(run.figure(2, "/hoard_time_s/mean"))
        .isLessThan(
            Math.min(run.figure(0, "/hoard_time_s/mean"), run.figure(1, "/hoard_time_s/mean")));
  }

  @Test
  void pageWithALostPieceStaysOutOfTheHoard() {
    // One cycle of 210 pieces fits in the stay, and at 10% loss some of them are always missing.
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {pages: {/big: 300KB}}
            links: {wlan: {profile: wlan, broadcast-loss: 10%}}
            stations: {platform: {at: [0, 0], range: 60m, area: 600m}}
            hoarding: {warm-up: 5}
            delivery: push
            devices:
              d: {start: platform, script: [wait: 2.6s, walk: {to: [100, 0], speed: 1000m/s}, cellular: off, request: /big]}
            """);

    assertThat(run.numbers("visits", "bytes_pushed").get(0)).isBetween(240_000.0, 299_999.0);
    assertThat(run.views("d")).containsExactly("/big failed");
  }

  @Test
  void lateJoinerHasItsHoardWithinOneCycle() {
    Simulated run =
        Simulated.run(
            folder,
            CROWD
                + "  late: {cache: 500KB, start: [62, 0], script: [walk: {to: [50, 0], speed: 1m/s}]}\ndelivery: push");
    double cycle = run.numbers("visits", "end_s", "device", "crowd-1").get(0);

    assertThat(run.numbers("visits", "end_s", "device", "late").get(0) - 2)
        .isBetween(0.8 * cycle, 1.1 * cycle);
  }

  @Test
  void deviceSleepsThroughPagesThatItDoesNotWant() {
    Simulated run =
        Simulated.run(
            folder,
            CROWD
                + "  picky: {cache: 40KB, profiles: {rare: 1}, start: platform, script: [wait: 1min]}\ndelivery: push",
            "devices.crowd.profiles={common: 1}");
    double waited = run.numbers("visits", "end_s", "device", "picky").get(0);
    double awake =
        run.rows("transfers", "device", "picky", "purpose", "broadcast").stream()
            .mapToDouble(
                row ->
                    Double.parseDouble(row.get("end_s")) - Double.parseDouble(row.get("start_s")))
            .sum();

    assertThat(run.column("visits", "complete", "device", "picky")).containsExactly("true");
    assertThat(awake).isPositive().isLessThan(waited / 2);
  }

  @Test
  void programmeChangesWithTheEpoch() {
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {pages: {/new: 30KB}}
            stations: {platform: {at: [0, 0], range: 60m, area: 600m}}
            hoarding: {epoch: 1min}
            delivery: push
            devices:
              teacher: {start: platform, cache: 0B, script: [request: /new, close: browser]}
              d: {start: platform, script: [wait: 61s, request: /new]}
            """);

    assertThat(run.numbers("transfers", "start_s", "purpose", "broadcast").get(0))
        .isBetween(60.0, 60.1);
    assertThat(run.views("d")).containsExactly("/new hoard");
  }
}
