package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HoardingCycleTest {
  /** The teacher reads four pages in range; from 5 min on, the station hoards them. */
  private static final String TAUGHT =
      """
      web:
        pages: {/a: 100KB, /b: 200KB, /c: 400KB, /d: {size: 50KB, embedded: 4}, "/find?q": 1KB}
      stations:
        market: {at: [0, 0], range: 60m, area: 500m}
      hoarding: {selector: lfu, epoch: 5min}
      devices:
        teacher:
          cache: 0B
          start: market
          script: [request: /a, request: /b, request: /c, request: /d, request: "/find?q", close: browser]
        reader:
      """;

  /** Each zone's page has been read once, and a hoard has room for one of the two. */
  private static final String TWO_ZONES =
      """
      web: {pages: {/east: 10KB, /west: 10KB}}
      stations: {market: {at: [0, 0], range: 60m, area: 500m}}
      zones: {east: {at: [300, 0], radius: 100m}, west: {at: [-300, 0], radius: 100m}}
      devices:
        e: {start: [300, 0], cache: 0B, script: [request: /east, close: browser, walk: {to: market}]}
        w: {start: [-300, 0], cache: 0B, script: [request: /west, close: browser, walk: {to: market}]}
        eastbound: {start: market, cache: 10KB, script: [wait: 11min, walk: {to: [300, 0]}, request: /east]}
        westbound: {start: market, cache: 10KB, script: [wait: 11min, walk: {to: [-300, 0]}, request: /west]}
      """;

  @TempDir Path folder;

  private Simulated reader(String keys, String... settings) {
    return Simulated.run(folder, TAUGHT + keys.indent(4), settings);
  }

  @Test
  void pagesThatArrivedWholeBeforeLeavingAreKept() {
    // 1.2 s in range carry about 420 KB: /d, /a and /b, which are the smallest, and part of /c.
    Simulated run =
        reader(
            """
            start: [-100, 0]
            script:
              - wait: 6min
              - walk: {to: [100, 0], speed: 100m/s}
              - cellular: off
              - {request: /d}
              - {request: /b}
              - {request: /c}
            """);

    assertThat(run.views("reader")).containsExactly("/d hoard", "/b hoard", "/c failed");
    assertThat(run.column("transfers", "outcome", "purpose", "hoard")).containsExactly("link_lost");
    assertThat(run.numbers("transfers", "end_s", "purpose", "hoard")).containsExactly(361.6);
    assertThat(run.column("visits", "complete", "device", "reader")).containsExactly("false");
  }

  @Test
  void secondVisitPullsOnlyWhatIsLacking() {
    Simulated run =
        reader(
            """
            start: [-100, 0]
            script:
              - wait: 6min
              - walk: {to: [100, 0], speed: 100m/s}
              - walk: {to: [-100, 0]}
              - walk: {to: [100, 0]}
            """);

    assertThat(run.numbers("visits", "bytes_pulled", "device", "reader").subList(1, 3))
        .containsExactly(400_000.0, 0.0);
  }

  @Test
  void hoardNeverExceedsItsCacheAndHoldsNoDynamicPage() {
    Simulated run =
        reader(
            """
            cache: 349KB
            start: market
            script: [wait: 6min, walk: {to: [100, 0]}, cellular: off, request: /a, request: /d, request: /b, request: "/find?q"]
            """);

    assertThat(run.views("reader"))
        .containsExactly("/a hoard", "/d hoard", "/b failed", "/find?q failed");
  }

  @Test
  void browserCacheDropsTheLeastRecentlyUsedPageAndKeepsNoDynamicOne() {
    Simulated run =
        reader(
            """
            browser-cache: 300KB
            start: [100, 0]
            script: [request: /a, request: /b, request: /a, request: /d, request: /a, request: /b, request: "/find?q", request: "/find?q"]
            """);

    assertThat(run.column("requests", "source", "device", "reader"))
        .containsExactly(
            "cellular",
            "cellular",
            "cache",
            "cellular",
            "cache",
            "cellular",
            "cellular",
            "cellular");
  }

  @Test
  void withoutHoardingADeviceInRangeFetchesOverWlanAndSendsNothingElse() {
    Simulated run = reader("start: market\nscript: [wait: 6min, request: /d]", "delivery=none");

    assertThat(run.views("reader")).containsExactly("/d wlan");
    assertThat(run.column("transfers", "purpose", "device", "reader"))
        .containsOnly("page")
        .hasSize(5);
    assertThat(run.sessions()).isEmpty();
  }

  @Test
  void pageThatLosesItsWlanIsFinishedOverCellular() {
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {pages: {/big: 500KB}}
            stations: {market: {at: [0, 0], range: 60m, area: 500m}}
            delivery: none
            devices:
              reader: {start: [59, 0], script: [walk: {to: [61, 0], speed: 2m/s, browse: true}]}
            """);

    assertThat(run.views("reader")).containsExactly("/big cellular");
    assertThat(run.column("transfers", "outcome")).containsExactly("link_lost", "ok");
    assertThat(run.numbers("requests", "latency_ms").get(0))
        .isCloseTo(1000 * run.numbers("transfers", "end_s").get(1), within(0.001));
  }

  @Test
  void openSessionIsNotUploadedUntilItHasLapsed() {
    Simulated run = reader("start: market\nscript: [request: /a, wait: 21min]");

    assertThat(run.numbers("sessions", "time_s", "session", "reader#1", "event", "uploaded").get(0))
        .isBetween(900.0, 901.0);
  }

  @Test
  void sessionGoesToEveryStationWhoseAreaItBeganInAndToNoOther() {
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {pages: {/a: 1KB}}
            stations:
              here: {at: [0, 0], range: 60m, area: 500m}
              near: {at: [400, 0], range: 60m, area: 500m}
              shaped: {at: [0, 900], range: 60m, area: [[100, -50], [300, -50], [0, 1000]]}
              far: {at: [2000, 0], range: 60m, area: 500m}
            devices:
              d: {start: [200, 0], script: [request: /a, walk: {to: [-600, 300]}, close: browser, request: /a, close: browser, walk: {to: here}]}
            """);

    assertThat(run.sessions())
        .containsExactly(
            "d#1 forwarded here near",
            "d#1 forwarded here shaped",
            "d#1 learned here",
            "d#1 learned near",
            "d#1 learned shaped",
            "d#1 uploaded here",
            "d#2 uploaded here");
  }

  @Test
  void uploadWhoseAcknowledgementIsLostIsRepeatedAndLearnedOnce() {
    // The 0.7 s in range are enough for the request to arrive, but not for the answer.
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {pages: {/a: 1KB}}
            links: {wlan: {profile: wlan, rtt: 400ms}}
            stations:
              first: {at: [0, 0], range: 35m, area: 900m}
              second: {at: [500, 0], range: 60m, area: 900m}
            devices:
              d: {start: [-100, 0], script: [request: /a, close: browser, walk: {to: [100, 0], speed: 100m/s}, walk: {to: second}]}
            """);

    assertThat(run.column("transfers", "outcome", "purpose", "upload"))
        .containsExactly("link_lost", "ok");
    assertThat(run.sessions())
        .containsExactly(
            "d#1 forwarded first second",
            "d#1 learned first",
            "d#1 learned second",
            "d#1 uploaded second");
  }

  @Test
  void deviceKeepsItsStationThroughAnOverlapAndThenHandsOver() {
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {pages: {/a: 1KB}}
            stations:
              west: {at: [0, 0], range: 60m, area: 500m}
              east: {at: [80, 0], range: 60m, area: 500m}
            devices:
              d: {start: [-100, 0], script: [walk: {to: [200, 0], speed: 1m/s}]}
            """);

    assertThat(run.column("visits", "station")).containsExactly("west", "east");
    assertThat(run.numbers("visits", "entered_s")).containsExactly(40.0, 160.0);
  }

  @Test
  void deadZoneCutsATransferShortAndEndsAtItsBorder() {
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {pages: {/big: 500KB}}
            dead-zones: [{at: [20, 0], radius: 10m}]
            delivery: none
            devices:
              d: {start: [9, 0], script: [walk: {to: [11, 0], speed: 2m/s, browse: true}, request: /big, walk: {to: [31, 0]}, request: /big]}
            """);

    assertThat(run.views("d")).containsExactly("/big failed", "/big failed", "/big cellular");
    assertThat(run.numbers("transfers", "end_s").get(0)).isEqualTo(0.5);
  }

  @Test
  void connectionIsReusedFor15SecondsAndPromotionDelaysThePage() {
    String yaml =
        """
        web: {pages: {/a: 2KB, /b: 2KB, /c: 2KB}}
        delivery: none
        devices:
          d: {start: [0, 0], script: [request: /a, wait: 14.5s, request: /b, wait: 15s, request: /c]}
        """;
    List<Double> plain = Simulated.run(folder, yaml).numbers("requests", "latency_ms");
    List<Double> promoted =
        Simulated.run(folder, yaml, "energy=umts-rrc").numbers("requests", "latency_ms");

    assertThat(plain.get(0) - plain.get(1)).as("the handshake").isBetween(200.0, 230.0);
    assertThat(plain.get(2)).isEqualTo(plain.get(0));
    assertThat(promoted)
        .allSatisfy(slow -> assertThat(slow - plain.get(0)).isCloseTo(2000, within(0.001)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void everyRequestCostsItsOwnSendingTimeHoweverManyGoAtOnce(int connections) {
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {pages: {/a: {size: 20KB, embedded: 4}}}
            delivery: none
            devices: {d: {start: [0, 0], connections: %d, script: [request: /a]}}
            """
                .formatted(connections));
    double secondsSending = 5 * (320 + 66) * 8 / 64_000.0;

    assertThat(run.figure(0, "/energy_by_state_j/cellular/send"))
        .isCloseTo(secondsSending * (2.8 - 0.1), within(1e-6));
  }

  @Test
  void deviceThatKnowsItsRouteGetsThePagesOfTheZoneAhead() {
    Simulated run = Simulated.run(folder, TWO_ZONES);

    assertThat(run.views("eastbound")).containsExactly("/east hoard");
    assertThat(run.views("westbound")).containsExactly("/west hoard");
  }

  @ParameterizedTest
  @ValueSource(strings = {"observed", "ignored"})
  void withoutRoutesDevicesGetTheSameHoardWhereverTheyGo(String zones) {
    Simulated run = Simulated.run(folder, TWO_ZONES, "hoarding.zones=" + zones);

    assertThat(run.views("eastbound")).containsExactly("/east hoard");
    assertThat(run.views("westbound")).containsExactly("/west cellular");
  }

  @Test
  void hoardGoesOutOfDateAsPopularityDrifts() {
    String yaml =
        """
        web: {generate: {pages: 1000, mean-size: 5KB}}
        stations: {market: {at: [0, 0], range: 60m, area: 500m}}
        hoarding: {selector: lfu, warm-up: 200, epoch: 48h}
        devices:
          d: {count: 20, cache: 250KB, start: market, script: [wait: 10h, browse: 1h]}
        """;

    double steady = Simulated.run(folder, yaml).figure(0, "/hit_ratio");
    double slow = Simulated.run(folder, yaml, "web.generate.drift=1000h").figure(0, "/hit_ratio");
    double quick = Simulated.run(folder, yaml, "web.generate.drift=1h").figure(0, "/hit_ratio");

    assertThat(steady).isGreaterThan(0.3);
    assertThat(slow).isCloseTo(steady, within(0.05));
    assertThat(quick).as("little more than the hoard's share of the web").isLessThan(0.15);
  }

  @Test
  void generatedWebGainsARequestedPageWithEverySeed() {
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {generate: {pages: 20, mean-size: 9KB, embedded: 2}}
            devices: {d: {script: [request: /map]}}
            repeat: 2
            """);

    assertThat(run.views("d")).containsExactly("/map cellular", "/map cellular");
    assertThat(run.column("requests", "bytes")).containsOnly("9000");
    assertThat(run.rows("transfers", "repeat", "1")).hasSize(3);
  }
}
