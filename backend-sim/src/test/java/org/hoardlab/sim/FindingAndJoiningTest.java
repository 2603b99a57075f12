package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FindingAndJoiningTest {
  /** What the WLAN radio of the linear model draws above its sleep. */
  private static final double WATTS = 0.85;

  private static final String STATION =
      """
      web: {pages: {/a: 100KB, /b?dynamic: 10KB}}
      links: {wlan: {profile: wifi-g, scan: {interval: 10s, look: 400ms}, join: 2s, wake: 50ms}}
      stations: {gate: {at: [0, 0], range: 60m, area: 600m}}
      hoarding: {warm-up: 5}
      """;

  /** It enters the range at 40 s. */
  private static final String WALKER =
      "devices: {d: {start: [100, 0], script: [walk: {to: gate, speed: 1m/s}]}}\n";

  @TempDir Path folder;

  @Test
  void stationIsFoundAtALookAndHoardTimeRunsFromEnteringRange() {
    Simulated run = Simulated.run(folder, STATION + WALKER);
    List<Double> looks = run.numbers("transfers", "start_s", "purpose", "scan");
    double found = looks.get(looks.size() - 1) + 0.4;

    assertThat(looks).hasSize(5);
    assertThat(found).isBetween(40.4, 50.4);
    assertThat(run.numbers("transfers", "start_s", "purpose", "hoard_list").get(0))
        .isCloseTo(found + 2, within(1e-6));
    assertThat(run.figure(0, "/hoard_time_s/mean")).isCloseTo(found + 2 - 40, within(0.1));
    assertThat(run.figure(0, "/energy_by_state_j/wlan/scan"))
        .isCloseTo(5 * 0.4 * WATTS, within(1e-6));
    assertThat(run.figure(0, "/energy_by_state_j/wlan/join")).isCloseTo(2 * WATTS, within(1e-6));
  }

  @Test
  void everyDeliveryPaysAlikeAndNoWlanPaysNothing() {
    Simulated run =
        Simulated.run(
            folder,
            STATION
                + WALKER
                + "sweep: {delivery: [none, pull, turns, push, coded, hybrid]}\nvariants: {on: {}, off: {links: {wlan: none}}}");

    assertThat(Set.copyOf(run.numbers("runs", "energy_by_state_j_wlan_scan", "variant", "on")))
        .hasSize(1);
    assertThat(Set.copyOf(run.numbers("runs", "energy_by_state_j_wlan_join", "variant", "on")))
        .hasSize(1);
    assertThat(run.numbers("runs", "energy_j_total", "variant", "off"))
        .hasSize(6)
        .containsOnly(0.0);
  }

  @Test
  void passThatEndsBeforeTheJoinIsAnIncompleteVisit() {
    Simulated run =
        Simulated.run(
            folder,
            STATION
                + "devices: {d: {start: [50, 0], script: [walk: {to: [100, 0], speed: 10m/s}]}}");

    assertThat(run.column("visits", "complete")).containsExactly("false");
    assertThat(run.column("transfers", "outcome", "purpose", "join")).containsExactly("link_lost");
    assertThat(run.numbers("transfers", "start_s", "purpose", "scan").get(0))
        .isCloseTo(1, within(1e-6));
  }

  @Test
  void pagesGoByCellularDuringTheJoinAndWaitForTheRadioToWakeAfterIt() {
    Simulated run =
        Simulated.run(
            folder,
            STATION
                + "delivery: none\ndevices: {d: {start: gate, script: [request: /b?dynamic, wait: 5s, request: /b?dynamic, request: /b?dynamic]}}");
    List<Double> latencies = run.numbers("requests", "latency_ms");

    assertThat(run.column("requests", "source")).containsExactly("cellular", "wlan", "wlan");
    assertThat(latencies.get(1)).isBetween(50.0, 70.0);
    assertThat(latencies.get(2)).isLessThan(15);
    assertThat(run.figure(0, "/energy_by_state_j/wlan/promotion"))
        .isCloseTo(0.05 * WATTS, within(1e-6));
  }

  /**
   * By the manual's rules: the radio is on in every row from its request, and through short pauses.
   */
  @ParameterizedTest
  @ValueSource(strings = {"pull", "turns", "push", "coded", "hybrid"})
  void energyCanBeRecomputedFromTheTransfers(String delivery) {
    Simulated run =
        Simulated.run(
            folder,
            """
        duration: 5min
        web: {generate: {pages: 300}}
        links: {cellular: none, wlan: {profile: wifi-b, loss: 5%, scan: 3s}}
        energy: {model: linear, wlan: {send: 0.9W}}
        stations: {gate: {at: [0, 0], range: 150m, area: 300m}}
        hoarding: {warm-up: 20}
        devices:
          crowd: {count: 20, cache: 300KB, start: gate, arrive: 100ms, move: {random-waypoint: {speed: 5m/s}}}
        """,
            "delivery=" + delivery);
    Map<String, List<CSVRecord>> byDevice =
        run.rows("transfers").stream().collect(Collectors.groupingBy(row -> row.get("device")));
    double seconds = 0;
    for (List<CSVRecord> rows : byDevice.values()) {
      double until = -1;
      for (CSVRecord row :
          rows.stream()
              .sorted(Comparator.comparingDouble(it -> number(it, "requested_s")))
              .toList()) {
        double from = number(row, "requested_s");
        seconds += Math.max(0, number(row, "end_s") - (from - until <= 0.002 ? until : from));
        until = Math.max(until, number(row, "end_s"));
      }
    }

    assertThat(run.figure(0, "/energy_j/total")).isCloseTo(seconds * WATTS, withinPercentage(0.01));
  }

  @Test
  void groupArrivesEvenlyAndIsNowhereBefore() {
    Simulated run =
        Simulated.run(
            folder,
            STATION
                + "devices: {d: {count: 3, arrive: 30s, start: gate, script: [wait: 10s, request: /a]}}");

    assertThat(run.numbers("visits", "entered_s")).containsExactly(0.0, 30.0, 60.0);
    assertThat(run.numbers("requests", "time_s")).containsExactly(10.0, 40.0, 70.0);
    assertThat(run.rows("transfers", "purpose", "scan")).isEmpty();
  }

  @Test
  void poissonArrivalsHaveExponentialGapsAndOneMoreDeviceChangesNone() {
    Simulated run =
        Simulated.run(
            folder,
            STATION
                + "devices: {d: {arrive: {poisson: 2s}, cache: 0B, start: gate, script: [wait: 5s]}}\nsweep: {devices.d.count: [1000, 1001]}");
    List<Double> times = run.numbers("visits", "entered_s", "trial", "1");

    assertThat(run.numbers("visits", "entered_s", "trial", "2")).containsAll(times);
    assertThat(times.get(999)).isCloseTo(2_000, withinPercentage(10));
    assertThat(
            IntStream.range(1, 1_000).filter(i -> times.get(i) - times.get(i - 1) > 2).count()
                / 999.0)
        .isCloseTo(Math.exp(-1), within(0.05));
  }

  @Test
  void deviceThatMovesBeginsItsWayOnArrivalAndOneThatIsTooLateNever() {
    Simulated run =
        Simulated.run(
            folder,
            STATION
                + "duration: 100s\ndevices: {d: {count: 3, arrive: 60s, start: gate, move: {random-waypoint: {speed: 30m/s}}}}");

    assertThat(run.column("visits", "device")).doesNotContain("d-3");
    assertThat(run.numbers("transfers", "start_s", "device", "d-2"))
        .isNotEmpty()
        .allMatch(time -> time >= 60);
    assertThat(run.numbers("visits", "entered_s", "device", "d-2").get(0)).isEqualTo(60);
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
