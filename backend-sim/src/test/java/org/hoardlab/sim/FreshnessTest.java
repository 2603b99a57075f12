package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FreshnessTest {
  private static final String ONE_PAGE =
      """
      web: {pages: {/a: {size: 50KB, embedded: 4}}}
      links: {cellular: lte}
      """;

  @TempDir Path folder;

  /** Each of 1,000 pages is viewed twice, so the share has a deviation of at most 0.016. */
  @ParameterizedTest
  @CsvSource({"6, 60", "60, 60", "120, 60"})
  void copyIsStaleAsOftenAsAPoissonProcessSays(int ageMinutes, int changeMinutes) {
    List<String> pages = IntStream.range(0, 1000).mapToObj(page -> "/" + page).toList();
    String walk = pages.stream().map(page -> "request: " + page).collect(Collectors.joining(", "));
    Simulated run =
        Simulated.run(
            folder,
            """
        web: {pages: {%s: 1KB}}
        links: {cellular: {down: 1Gbit/s, up: 1Gbit/s, rtt: 1ms}}
        freshness: {changes: %dmin, max-age: 10h}
        devices: {phone: {script: [%s, wait: %dmin, %s]}}
        """
                .formatted(String.join(": 1KB, ", pages), changeMinutes, walk, ageMinutes, walk));

    assertThat(run.figure(0, "/sources/cache")).isEqualTo(1000);
    assertThat(run.figure(0, "/stale") / 1000)
        .isCloseTo(1 - Math.exp(-(double) ageMinutes / changeMinutes), within(0.04));
    assertThat(run.rows("requests", "stale", "true")).hasSize((int) run.figure(0, "/stale"));
  }

  @Test
  void oldCopyCostsARoundTripAndIsThenFreshAgain() {
    Simulated run =
        Simulated.run(
            folder,
            ONE_PAGE
                + """
        freshness: {max-age: 1min}
        devices: {phone: {script: [request: /a, wait: 50s, request: /a, wait: 20s, request: /a, request: /a]}}
        """);

    assertThat(run.views("phone"))
        .containsExactly("/a cellular", "/a cache", "/a cellular", "/a cache");
    assertThat(run.numbers("requests", "bytes").get(2)).isZero();
    assertThat(run.rows("transfers")).hasSize(6);
    assertThat(run.figure(0, "/revalidated")).isEqualTo(1);
    assertThat(run.figure(0, "/stale")).isZero();
  }

  @Test
  void changedDocumentComesAgainWithoutItsObjectsAndOfflineIsShownStale() {
    Simulated run =
        Simulated.run(
            folder,
            ONE_PAGE
                + """
        freshness: {changes: 1s, max-age: 1min}
        devices: {phone: {script: [request: /a, wait: 2min, request: /a, wait: 2min, cellular: off, request: /a]}}
        """);

    assertThat(run.views("phone")).containsExactly("/a cellular", "/a cellular", "/a cache");
    assertThat(run.numbers("requests", "bytes").get(1)).isEqualTo(10_000);
    assertThat(run.column("requests", "stale")).containsExactly("false", "false", "true");
  }

  @ParameterizedTest
  @CsvSource({"pull, 1s, 60000", "coded, 1s, 60000", "hybrid, 1s, 60000", "pull, 100000h, 50000"})
  void stationRefreshesWhatHasChangedAndConfirmsTheRest(
      String delivery, String changes, double delivered) {
    Simulated run =
        Simulated.run(
            folder,
            ONE_PAGE
                + """
        delivery: %s
        freshness: {changes: %s, max-age: 5min}
        stations: {gate: {at: [0, 0], range: 60m, area: 600m}}
        hoarding: {warm-up: 5}
        devices:
          phone:
            start: gate
            script: [wait: 10s, walk: {to: [300, 0], speed: 99m/s}, wait: 20min, walk: {to: gate, speed: 99m/s}, wait: 10s, request: /a]
        """
                    .formatted(delivery, changes));

    assertThat(run.views("phone")).containsExactly("/a hoard");
    assertThat(run.figure(0, "/delivered_bytes/hoard")).isEqualTo(delivered);
  }
}
