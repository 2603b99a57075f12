package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shared objects, their order, and the connections that bring them. */
class PageLoadsIT {
  /** The link is so fast that only round trips of 100 ms count. */
  private static final String ROUND_TRIPS =
      """
      links: {cellular: {down: 1Gbit/s, up: 1Gbit/s, rtt: 100ms}}
      devices:
        phone: {script: [request: /a, request: /b]}
      """;

  /** Four of each page's five parts are the same 80 KB. */
  private static final String SHARING =
      """
      web: {generate: {pages: 200, mean-size: 100KB, min-size: 10KB, max-size: 10KB, embedded: 4, shared: true}}
      stations: {gate: {at: [0, 0], range: 60m, area: 600m}}
      hoarding: {warm-up: 50}
      devices:
        phone: {count: 2, cache: 500KB, start: gate, script: [wait: 1min, walk: {to: [300, 0], speed: 99m/s}, browse: 20min]}
      """;

  @TempDir Path folder;

  private static List<Long> roundTrips(Simulated run) {
    return run.numbers("requests", "latency_ms").stream().map(ms -> Math.round(ms / 100)).toList();
  }

  @ParameterizedTest
  @CsvSource({"http, false, 2", "https, false, 3", "h2, false, 3", "http, true, 3", "h2, true, 4"})
  void newConnectionCostsItsHandshakesAndAWarmOneDoesNot(String protocol, boolean dns, long first) {
    Simulated run =
        Simulated.run(
            folder,
            ROUND_TRIPS + "web: {pages: {/a: 1KB, /b: 1KB}}",
            "links.protocol=" + protocol,
            "links.dns=" + dns);

    assertThat(roundTrips(run)).containsExactly(first, 1L);
  }

  /**
   * Eight objects take two rounds on six connections, five of which are new at first. The sixth
   * goes on meanwhile.
   */
  @ParameterizedTest
  @CsvSource({"http, 5, 3", "https, 6, 3", "h2, 4, 2"})
  void http2AsksForAllObjectsAtOnce(String protocol, long cold, long warm) {
    Simulated run =
        Simulated.run(
            folder,
            ROUND_TRIPS
                + "web: {pages: {/a: {size: 900B, embedded: 8}, /b: {size: 900B, embedded: 8}}}",
            "links.protocol=" + protocol);

    assertThat(roundTrips(run)).containsExactly(cold, warm);
  }

  @Test
  void objectFollowsWhatNamesItAndComesOnceForAllPages() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.writeString(
        site.resolve("a.html"), "<link rel=stylesheet href=s.css><a href=b.html>b</a>");
    Files.writeString(site.resolve("b.html"), "<link rel=stylesheet href=s.css>");
    Files.writeString(site.resolve("s.css"), "body { background: url(p.png) }");
    Files.write(site.resolve("p.png"), new byte[1000]);

    Simulated run =
        Simulated.run(
            folder,
            ROUND_TRIPS + "web: {site: site}",
            "devices.phone.script=[request: /a.html, request: /b.html]");

    assertThat(roundTrips(run)).containsExactly(4L, 1L);
    assertThat(run.numbers("requests", "bytes")).containsExactly(52.0 + 31 + 1000, 32.0);
  }

  @Test
  void compressionShrinksTextButNoImage() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.writeString(site.resolve("a.html"), "<img src=p.png>" + "<p>again".repeat(10_000));
    Files.write(site.resolve("p.png"), new byte[5000]);

    Simulated run =
        Simulated.run(
            folder,
            ROUND_TRIPS + "web: {site: site, compress: true}",
            "devices.phone.script=[request: /a.html]");

    assertThat(run.numbers("requests", "bytes").get(0)).isBetween(5000.0, 5500.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pull", "turns", "push", "coded", "hybrid"})
  void deliverySendsASharedObjectOnce(String delivery) {
    Simulated run = Simulated.run(folder, SHARING + "delivery: " + delivery);

    assertThat(run.column("visits", "complete")).containsExactly("true", "true");
    assertThat(run.numbers("visits", "pages_listed")).containsOnly(21.0);
    assertThat(run.figure(0, "/delivered_bytes/hoard")).isCloseTo(2 * 500_000, withinPercentage(1));
    assertThat(run.numbers("requests", "bytes", "source", "cellular"))
        .isNotEmpty()
        .allMatch(bytes -> bytes < 21_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gain", "cbh", "bps", "bfs", "dfs", "lfu", "lfu-size", "lru"})
  void selectorCountsOnlyWhatAPageAdds(String selector) {
    Simulated run = Simulated.run(folder, SHARING, "hoarding.selector=" + selector);

    assertThat(run.numbers("visits", "pages_listed")).allMatch(pages -> pages >= 18 && pages <= 21);
  }

  @Test
  void prefetchLeavesOutTheObjectsThatTheDeviceHas() {
    Simulated run = Simulated.run(folder, SHARING + "delivery: none\nprefetch: all-links");

    assertThat(run.figure(0, "/sources/prefetch")).isPositive();
    assertThat(
            run.figure(0, "/delivered_bytes/prefetch")
                / run.rows("transfers", "purpose", "prefetch", "outcome", "ok").size())
        .isCloseTo(20_000, withinPercentage(2));
  }
}
