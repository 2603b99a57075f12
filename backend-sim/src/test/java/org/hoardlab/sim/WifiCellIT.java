package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of ns-3.37 here are those that benchmarks/ns3/compare measures. */
class WifiCellIT {
  private static final String CELL =
      """
      web: {pages: {/file: 1MB}}
      links: {cellular: none, wlan: {profile: wifi-g, rtt: 0ms, join: 0s}}
      stations: {gate: {at: [0, 0], range: 1km, area: 1km}}
      hoarding: {warm-up: 5}
      """;

  @TempDir Path folder;

  /** "5x3,110" is three devices at 5 m and one at 110 m. */
  private static String downloads(String at) {
    return CELL
        + "delivery: none\ndevices:\n"
        + Stream.of(at.split(",", -1))
            .map(group -> (group + "x1").split("x", -1))
            .map(
                group ->
                    "  at-%s: {count: %s, start: [%1$s, 0], script: [request: /file]}\n"
                        .formatted(group[0], group[1]))
            .collect(Collectors.joining());
  }

  private static double lastSeconds(Simulated run) {
    assertThat(run.column("requests", "source")).containsOnly("wlan");
    return Collections.max(run.numbers("requests", "latency_ms")) / 1_000;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      3      | 0.292
      15     | 0.369
      25     | 0.576
      40     | 1.13
      55     | 1.70
      3x4    | 1.22
      3x16   | 4.96
      3x3,40 | 2.05
      """)
  void tenMegabytesOver80211acTakeAsLongAsInNs3(String at, double seconds) {
    Simulated run =
        Simulated.run(folder, downloads(at), "links.wlan.profile=wifi-ac", "web.pages./file=10MB");

    assertThat(lastSeconds(run)).isCloseTo(seconds, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      b | 5       | 1.57
      b | 130     | 2.38
      b | 190     | 9.69
      b | 5x4     | 6.28
      b | 5x3,130 | 7.09
      g | 5       | 0.324
      g | 110     | 0.672
      g | 175     | 1.73
      g | 5x4     | 1.30
      g | 5x16    | 5.24
      g | 5x3,175 | 2.81
      n | 5       | 0.152
      n | 110     | 0.518
      n | 170     | 1.53
      n | 5x4     | 0.650
      n | 5x8     | 1.28
      n | 5x3,170 | 2.08
      """)
  void lastDownloadEndsWhenItDoesInNs3(String standard, String at, double seconds) {
    Simulated run = Simulated.run(folder, downloads(at), "links.wlan.profile=wifi-" + standard);

    assertThat(lastSeconds(run)).isCloseTo(seconds, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({"b, 1, 8.80", "g, 6, 1.49", "g, 24, 0.437"})
  void broadcastTakesAsLongAsInNs3(String standard, int megabits, double seconds) {
    Simulated run =
        Simulated.run(
            folder,
            CELL + "delivery: push\ndevices: {d: {start: [5, 0], script: [wait: 1min]}}",
            "links.wlan.profile=wifi-" + standard,
            "links.wlan.broadcast=" + megabits + "Mbit/s");

    assertThat(run.figure(0, "/hoard_time_s/mean")).isCloseTo(seconds, withinPercentage(10));
    assertThat(run.figure(0, "/airtime_s/broadcast")).isCloseTo(seconds, withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource({"b, 240, 8, 24.8", "g, 190, 8, 87.8", "n, 190, 14, 85.3"})
  void walkThroughTheCellBringsTheBytesThatItDoesInNs3(
      String standard, int metres, int speed, double megabytes) {
    Simulated run =
        Simulated.run(
            folder,
            CELL
                + "devices: {d: {cache: 500MB, start: [%d, 0], script: [walk: {to: [-%1$d, 0], speed: %dm/s}]}}"
                    .formatted(metres, speed),
            "links.wlan.profile=wifi-" + standard,
            "web.pages={/file: 500MB}");

    assertThat(run.numbers("visits", "bytes_pulled").get(0))
        .isCloseTo(megabytes * 1e6, withinPercentage(10));
  }

  @Test
  void broadcastIsHeardOnlyWhereItsModeCarriesAndCostsNothingBeyond() {
    Simulated run =
        Simulated.run(
            folder,
            CELL
                + """
        delivery: push
        devices:
          far: {start: [110, 0], script: [wait: 20s]}
          walker: {start: [110, 0], script: [walk: {to: [90, 0], speed: 1m/s}]}
        """,
            "links.wlan.broadcast=24Mbit/s");

    assertThat(run.numbers("visits", "bytes_pushed", "device", "far")).containsExactly(0.0);
    assertThat(run.rows("transfers", "device", "far", "purpose", "broadcast")).isEmpty();
    // 24 Mbit/s carries 99.8 m.
    assertThat(run.numbers("visits", "end_s", "device", "walker").get(0)).isBetween(10.6, 10.8);
  }

  @Test
  void signalEndsTheRangeIfTheStationsOwnIsGreater() {
    Simulated run =
        Simulated.run(
            folder,
            CELL + "devices: {d: {start: [300, 0], script: [walk: {to: [100, 0], speed: 1m/s}]}}");

    assertThat(run.numbers("visits", "entered_s").get(0)).isBetween(300 - 200.0, 300 - 195.0);
  }
}
