package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackhaulIT {
  private static final String STATION =
      """
      web: {pages: {/a: 1MB, /b: 1MB}}
      links: {wlan: wlan-g, cellular: none}
      delivery: none
      stations: {gate: {at: [0, 0], backhaul: {down: 4Mbit/s, rtt: 10ms}, store: 10MB}}
      """;

  private static final String TWO_IN_TURN =
      """
      devices:
        first: {script: [request: /a]}
        second: {script: [wait: 10s, request: /a]}
      """;

  private static final String HOARDS =
      """
      duration: 60s
      web: {generate: {pages: 300}}
      links: {wlan: wlan-g, cellular: none}
      hoarding: {warm-up: 100}
      stations: {gate: {at: [0, 0], backhaul: {down: 1Mbit/s, rtt: 10ms}, store: 10MB}}
      """;

  /** The milliseconds in which a link of 1 Mbit/s carries a megabyte with its headers. */
  private static final double MEGABYTE = 8_000.0 * 1514 / 1448;

  @TempDir Path folder;

  private static double millis(Simulated run, String device) {
    return run.numbers("requests", "latency_ms", "device", device).get(0);
  }

  private static double hoardSeconds(Simulated run) {
    assertThat(run.column("visits", "complete")).containsOnly("true");
    return run.figure(0, "/hoard_time_s/mean");
  }

  @Test
  void coldStationTakesTheBackhaulsTimeAndAWarmOneTheWlans() {
    Simulated run = Simulated.run(folder, STATION + TWO_IN_TURN);
    Simulated whole = Simulated.run(folder, STATION + TWO_IN_TURN, "stations.gate.backhaul=none");

    assertThat(millis(run, "first")).isCloseTo(MEGABYTE / 4, withinPercentage(5));
    assertThat(millis(run, "second")).isEqualTo(millis(whole, "second"));
    assertThat(run.figure(0, "/store_hit_ratio")).isEqualTo(0.5);
    assertThat(run.figure(0, "/bytes/backhaul")).isCloseTo(1e6, withinPercentage(0.1));
    assertThat(run.numbers("stations", "bytes_from_store")).containsExactly(1e6);
    assertThat(run.numbers("stations", "load_backhaul").get(0))
        .isCloseTo(MEGABYTE / 4 / (10_000 + millis(run, "second")), withinPercentage(2));
  }

  @Test
  void withoutAStoreOnlyDevicesThatAskAtOnceShareAFetch() {
    Simulated run =
        Simulated.run(
            folder, STATION + TWO_IN_TURN, "stations.gate.store=0B", "devices.first.count=2");

    assertThat(run.figure(0, "/bytes/backhaul")).isCloseTo(2e6, withinPercentage(0.1));
    assertThat(run.figure(0, "/store_hit_ratio")).isZero();
  }

  @Test
  void storeHitsOnTheEpaLogAreThoseOfAPlainLru() {
    String data = System.getProperty("hoardlab.data");
    assumeTrue(data != null, "needs -Dhoardlab.data");
    Simulated run =
        Simulated.run(
            folder,
            """
        duration: 2h
        web: {log: %s}
        links: {wlan: {profile: wlan-g, down: 10Gbit/s, rtt: 0ms}, cellular: none}
        delivery: none
        hoarding: {warm-up: 1%%}
        stations: {gate: {at: [0, 0], backhaul: {down: 10Gbit/s, rtt: 0ms}, store: 1MB}}
        devices: {reader: {count: 40, browser-cache: 0B, arrive: {every: 1013ms}, script: [browse: 1h]}}
        """
                .formatted(Path.of(data, "logs", "epa-http.log.gz").toAbsolutePath()));

    Map<String, Long> lru = new LinkedHashMap<>();
    Set<String> fetched = new HashSet<>();
    long hits = 0;
    long asked = 0;
    for (CSVRecord view : run.rows("requests")) {
      long bytes = Long.parseLong(view.get("bytes"));
      String url = view.get("url");
      asked += bytes;
      // A double click joins the first one's fetch, and what a script answers cannot be kept.
      boolean joins = !fetched.add(url + view.get("time_s"));
      if (lru.remove(url) != null && !joins) {
        hits += bytes;
        fetched.remove(url + view.get("time_s"));
      }
      if (bytes <= 1_000_000 && !url.contains("?") && !url.contains("cgi")) {
        lru.put(url, bytes);
      }
      while (lru.values().stream().mapToLong(Long::longValue).sum() > 1_000_000) {
        lru.remove(lru.keySet().iterator().next());
      }
    }
    assertThat(asked).isGreaterThan(10_000_000);
    assertThat(hits).isPositive();
    assertThat(run.figure(0, "/store_hit_ratio"))
        .isCloseTo((double) hits / (double) asked, within(1e-9));
  }

  @Test
  void passingCarGetsWhatTheBackhaulBringsAndItsFetchEndsWithIt() {
    Simulated run =
        Simulated.run(
            folder,
            HOARDS
                + "devices: {car: {cache: 5MB, start: [-60, 0], script: [walk: {to: [600, 0], speed: 20m/s}]}}",
            "stations.gate.store=0B");

    assertThat(run.figure(0, "/bytes/wlan")).isBetween(0.8 * 6e9 / MEGABYTE, 6.2e9 / MEGABYTE);
    assertThat(run.figure(0, "/bytes/backhaul")).isLessThan(7e9 / MEGABYTE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pull", "turns", "push", "coded", "hybrid"})
  void hoardComesAsFastAsTheBackhaulUnlessTheStationHadTimeToLoadIt(String delivery) {
    String yaml =
        HOARDS
            + "delivery: "
            + delivery
            + "\ndevices: {phone: {count: 6, cache: 1MB, start: %s, script: [wait: 20s, walk: {to: gate, speed: 900m/s}, wait: 30s]}}";

    Simulated cold = Simulated.run(folder, yaml.formatted("gate"));
    Simulated warm = Simulated.run(folder, yaml.formatted("[100, 0]"));

    assertThat(hoardSeconds(cold)).isBetween(0.95 * MEGABYTE / 1_000, 1.5 * MEGABYTE / 1_000);
    assertThat(cold.figure(0, "/bytes/backhaul")).isBetween(0.95e6, 1.2e6);
    assertThat(hoardSeconds(warm)).isLessThan(3);
    assertThat(warm.figure(0, "/store_hit_ratio")).isEqualTo(1);
  }

  @Test
  void loadingTheListsGivesWayToAUser() {
    String yaml =
        HOARDS
            + "devices: {far: {cache: 5MB, start: [400, 0], script: [wait: 1s]}, user: {cache: 0B, script: [wait: 5s, request: /own]}}";

    assertThat(millis(Simulated.run(folder, yaml), "user"))
        .isCloseTo(millis(Simulated.run(folder, yaml, "delivery=none"), "user"), within(200.0));
  }

  @Test
  void outdatedCopyFromAStoreIsAStaleViewUntilItsMaxAge() {
    Simulated run =
        Simulated.run(
            folder,
            STATION
                + TWO_IN_TURN
                + "  third: {script: [wait: 70s, request: /a]}\nfreshness: {changes: 1s, max-age: 1min}");

    assertThat(run.column("requests", "stale")).containsExactly("false", "true", "false");
    assertThat(run.figure(0, "/bytes/backhaul")).isCloseTo(2e6, withinPercentage(0.1));
  }

  @Test
  void oldCopyThatHasNotChangedIsOnlyRevalidated() {
    Simulated run = Simulated.run(folder, STATION + TWO_IN_TURN + "freshness: {max-age: 1s}");

    assertThat(run.figure(0, "/bytes/backhaul")).isBetween(1e6 + 2 * 320, 1e6 + 1_000);
  }

  @Test
  void cutStationServesItsStoreAndLeavesTheRestToTheCell() {
    Simulated run =
        Simulated.run(
            folder,
            STATION
                + TWO_IN_TURN
                + "  third: {script: [wait: 20s, request: /b]}\nevents: [{at: 5s, cut: gate}]",
            "links.cellular=3g");

    assertThat(run.column("requests", "source")).containsExactly("wlan", "wlan", "cellular");
  }

  @Test
  void sessionsCrossTheBackhaulsOfBothNeighbours() {
    Simulated run =
        Simulated.run(
            folder,
            """
        web: {pages: {/a: 1KB}}
        links: {cellular: 3g}
        stations:
          west: {at: [0, 0], area: 100m, backhaul: {rtt: 1s}}
          east: {at: [900, 0], backhaul: {rtt: 2s}}
        devices: {scout: {start: [600, 0], script: [request: /a, close: browser, walk: {to: west, speed: 50m/s}, wait: 30s]}}
        """);

    double uploaded = run.numbers("sessions", "time_s", "event", "uploaded").get(0);
    assertThat(run.numbers("sessions", "time_s", "event", "learned").get(0) - uploaded)
        .isBetween(3.0, 6.1);
  }
}
