package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhoneOfTodayIT {
  private static final String DOWNLOAD =
      """
      web: {pages: {/a: 2MB}}
      links: {wlan: none}
      devices: {phone: {script: [request: /a]}}
      """;

  private static final String PREFETCHING =
      """
      duration: 12h
      web: {generate: {pages: 200}}
      delivery: none
      prefetch: all-links
      links: {cellular: 3g}
      stations: {gate: {at: [0, 0]}}
      devices: {phone: {script: [browse: 1min, walk: {to: [900, 0], speed: 900m/s}, browse: 11h]}}
      """;

  @TempDir Path folder;

  @Test
  void tableOfRatesGivesTheTimesOfTheSameMahimahiTrace() throws IOException {
    int[] kbits = {3_000, 0, 800, 12_000, 5_000};
    StringBuilder table = new StringBuilder();
    StringBuilder deliveries = new StringBuilder();
    double bytes = 0;
    for (int millis = 0; millis < 1_000 * kbits.length; millis++) {
      table.append(millis % 1_000 == 0 ? millis / 1_000 + " " + kbits[millis / 1_000] + "\n" : "");
      for (bytes += kbits[millis / 1_000] / 8.0; bytes >= 1_514; bytes -= 1_514) {
        deliveries.append(millis + 1).append('\n');
      }
    }
    Path rates = Files.writeString(folder.resolve("rates.txt"), table);
    Path mahimahi = Files.writeString(folder.resolve("mahimahi.txt"), deliveries);

    for (String offset : List.of("0s", "1500ms")) {
      assertThat(latency("{down: %s, up: %1$s, offset: %s, unit: kbit/s}".formatted(rates, offset)))
          .isCloseTo(
              latency("{down: %s, up: %1$s, offset: %s}".formatted(mahimahi, offset)),
              withinPercentage(2));
    }
    Simulated random =
        Simulated.run(
            folder,
            DOWNLOAD,
            "devices.phone.count=5",
            "links.cellular.trace={down: %s, up: %1$s, offset: random}".formatted(mahimahi));
    assertThat(random.numbers("requests", "latency_ms")).hasSize(5).doesNotHaveDuplicates();
  }

  private double latency(String trace) {
    return Simulated.run(folder, DOWNLOAD, "links.cellular.trace=" + trace)
        .figure(0, "/latency_ms/mean");
  }

  @ParameterizedTest
  @CsvSource({"lte, lte-2021, 0.1855, 1.8156", "5g, 5g, 1.155, 2.704"})
  void radioOf2021PaysItsPromotionAndTail(
      String link, String model, double promotion, double tail) {
    Simulated run = Simulated.run(folder, DOWNLOAD, "links.cellular=" + link, "energy=" + model);

    assertThat(run.figure(0, "/energy_by_state_j/cellular/promotion"))
        .isCloseTo(promotion, within(1e-6));
    assertThat(run.figure(0, "/energy_by_state_j/cellular/tail")).isCloseTo(tail, within(1e-6));
  }

  @Test
  void scanningBacksOffFurtherWhileTheDeviceStandsStill() {
    Simulated run =
        Simulated.run(
            folder,
            """
            links: {wlan: {profile: wifi-n, scan: {back-off: {}}}}
            devices: {phone: {script: [wait: 5min, walk: {to: [200, 0], speed: 1m/s}]}}
            """);

    List<Double> looks = run.numbers("transfers", "start_s", "purpose", "scan");
    double first = looks.get(0);
    assertThat(looks)
        .usingElementComparator((a, b) -> Math.abs(a - b) < 1e-6 ? 0 : 1)
        .containsExactly(first, first + 20, first + 40, first + 220, 300.0, 360.0, 420.0, 480.0);
  }

  @Test
  void prefetchingKeepsToItsBudgetOrToTheWlan() {
    assertThat(prefetched("cellular", "connections=6")).isGreaterThan(1_000_000);
    assertThat(prefetched("cellular", "budget=300KB")).isBetween(280_000.0, 300_000.0);
    assertThat(prefetched("cellular", "prefetch-over=wlan")).isZero();
    assertThat(prefetched("wlan", "prefetch-over=wlan")).isPositive();
  }

  private double prefetched(String radio, String setting) {
    Simulated run = Simulated.run(folder, PREFETCHING, "devices.phone." + setting);
    return Stream.of("bytes_up", "bytes_down")
        .flatMap(
            column ->
                run.numbers("transfers", column, "purpose", "prefetch", "radio", radio).stream())
        .reduce(0.0, Double::sum);
  }

  @Test
  void devicesAddUpToTheSummaryAndEachViewHasItsPlace() {
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {pages: {/a: 20KB}}
            delivery: none
            stations: {gate: {at: [0, 0]}}
            devices:
              near: {count: 2, start: [-0.25, 3], script: [request: /a]}
              far: {script: [walk: {to: [-400.5, 0]}, request: /a]}
              idle: {script: [wait: 1s]}
            """);

    assertThat(run.column("devices", "device"))
        .containsExactlyInAnyOrder("near-1", "near-2", "far", "idle");
    assertThat(run.numbers("devices", "bytes_cellular", "device", "far"))
        .containsExactly(run.figure(0, "/bytes/cellular"));
    assertThat(run.numbers("devices", "energy_j_total").stream().reduce(0.0, Double::sum))
        .isCloseTo(run.figure(0, "/energy_j/total"), within(1e-6));
    assertThat(run.rows("requests"))
        .extracting(row -> row.get("x") + " " + row.get("y"))
        .containsExactly("-0.25 3", "-0.25 3", "-400.5 0");
  }

  @Test
  void cacheThatMostPagesDoNotFitIntoDrawsAWarningAndThePresetDoesNot() {
    String yaml =
        "duration: 1s\nweb: {generate: {pages: 500, mean-size: 500KB}}\nhoarding: {warm-up: 1}\nstations: {gate: {at: [0, 0]}}\n";

    assertThat(
            Simulated.run(folder, yaml + "devices: {phone: {cache: 9KB, browser-cache: 8KB}}")
                .warnings())
        .contains(
            "devices.phone.cache: 9KB is smaller", "devices.phone.browser-cache: 8KB is smaller");
    assertThat(Simulated.run(folder, yaml + "preset: today\ndevices: {phone: {}}").warnings())
        .isEmpty();
  }
}
