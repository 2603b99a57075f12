package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellsIT {
  private static final String CELL =
      """
      web: {pages: {/file: 10MB}}
      links: {wlan: none, cellular: lte}
      energy: linear
      cells: {north: {at: [0, 900]}}
      """;

  /** The Mbit/s that a device has alone in ns-3's cell of 5 MHz, by its distance in metres. */
  private static final Map<String, Double> ALONE =
      Map.of("100", 17.56, "8000", 7.22, "15000", 3.75, "25000", 2.47);

  @TempDir Path folder;

  private static double seconds(Simulated run, String device) {
    return run.numbers("requests", "latency_ms", "device", device).get(0) / 1_000;
  }

  /**
   * Each device gets a file in proportion to ns-3's rate, so that all stay busy for about as long.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          100 100 100 100       | 4.39 4.39 4.39 4.39
          100 15000             | 9.07 1.82
          100 100 100 25000     | 4.56 4.56 4.56 0.55
          100 8000 15000 25000  | 4.65 1.89 0.93 0.56
          """)
  void ratesAreThoseOfNs3sProportionalFairScheduler(String distances, String megabits) {
    List<String> at = List.of(distances.split(" "));
    List<Double> theirs = Stream.of(megabits.split(" ")).map(Double::valueOf).toList();
    StringBuilder pages = new StringBuilder("web:\n  pages:\n");
    StringBuilder devices = new StringBuilder("devices:\n");
    for (int i = 0; i < at.size(); i++) {
      pages.append(
          "    /%d: %dB\n    /more-%1$d: 30MB\n"
              .formatted(i, Math.round(theirs.get(i) * 30e6 / 8)));
      devices.append(
          "  d%d: {cellular: {down: %sMbit/s}, script: [request: /%1$d, request: /more-%1$d]}\n"
              .formatted(i, ALONE.get(at.get(i))));
    }

    Simulated run = Simulated.run(folder, CELL.substring(CELL.indexOf("links")) + pages + devices);

    for (int i = 0; i < at.size(); i++) {
      assertThat(theirs.get(i) * 30 / seconds(run, "d" + i))
          .isCloseTo(theirs.get(i), withinPercentage(15));
    }
  }

  /** With so short a round trip, a download has packets waiting all the while. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.4, 0.6})
  void withPoissonArrivalsADownloadIsSlowedAsUnderProcessorSharing(double load) {
    String yaml =
        CELL.replace("10MB", "300KB")
            .replace("cellular: lte", "cellular: {profile: lte, down: 1Mbit/s, rtt: 2ms}");
    double alone =
        seconds(Simulated.run(folder, yaml + "devices: {d: {script: [request: /file]}}"), "d");

    Simulated run =
        Simulated.run(
            folder,
            yaml
                + "devices: {d: {count: 10000, arrive: {poisson: %dms}, script: [request: /file]}}"
                    .formatted(Math.round(1_000 * alone / load)));

    assertThat(run.figure(0, "/latency_ms/mean") / 1_000)
        .isCloseTo(alone / (1 - load), withinPercentage(5));
  }

  @Test
  void deviceAloneInAnIdleCellHasTheTimesOfItsOwnLink() {
    String yaml = CELL + "devices: {d: {script: [request: /file]}}";

    assertThat(seconds(Simulated.run(folder, yaml), "d"))
        .isCloseTo(seconds(Simulated.run(folder, yaml, "cells={}"), "d"), withinPercentage(0.1));
  }

  @Test
  void backgroundLoadTakesItsShareFromItsTimeOnAndCellsCsvShowsIt() {
    Simulated run =
        Simulated.run(
            folder,
            CELL
                + "devices: {early: {script: [request: /file]}, late: {script: [wait: 2min, request: /file]}}",
            "cells.north.load={90s: 75%}");

    assertThat(seconds(run, "late") / seconds(run, "early")).isCloseTo(4, withinPercentage(5));
    assertThat(run.numbers("cells", "background")).containsExactly(0.0, 0.375, 0.75);
    assertThat(run.numbers("cells", "load_down").get(0))
        .isCloseTo(10e6 * 1514 / 1448 * 8 / 12e6 / 60, withinPercentage(2));
    assertThat(run.numbers("cells", "load_down").get(2)).isBetween(0.99, 1.0);
  }

  @Test
  void downloadSurvivesAHandoverAndLeavesTheOldCellToTheOthers() {
    Simulated run =
        Simulated.run(
            folder,
            CELL
                + """
                devices:
                  stayer: {start: [0, 900], script: [request: /file]}
                  mover: {start: [0, 100], script: [walk: {to: [0, -100], speed: 50m/s, browse: true}]}
                """,
            "cells.south={at: [0, -900]}",
            "web.pages={/file: 10MB}");

    // Both share the north for about two seconds, and then each has a cell.
    double alone = 10e6 * 1514 / 1448 * 8 / 12e6;
    assertThat(seconds(run, "stayer")).isBetween(alone + 0.5, alone + 1.6);
    assertThat(run.column("transfers", "outcome")).containsOnly("ok");
    assertThat(run.numbers("cells", "bytes_down", "cell", "south").get(0)).isGreaterThan(8e6);
  }

  @Test
  void sharingSlowsATraceAndDoesNotLengthenItsStall() throws IOException {
    Path trace = Files.writeString(folder.resolve("rates.csv"), "time,mbps\n0,0\n4,8\n100,8\n");

    Simulated run =
        Simulated.run(
            folder,
            CELL.replace("10MB", "1MB") + "devices: {d: {count: 4, script: [request: /file]}}",
            "links.cellular.trace={down: %s, up: %1$s}".formatted(trace));

    assertThat(seconds(run, "d-1")).isBetween(4 + 4 * 1.0, 4 + 4 * 1.2);
  }
}
