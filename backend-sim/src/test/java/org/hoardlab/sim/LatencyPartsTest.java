package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hoardlab.report.model.LatencyPart.BACKHAUL;
import static org.hoardlab.report.model.LatencyPart.EARLIER_REQUEST;
import static org.hoardlab.report.model.LatencyPart.LOST;
import static org.hoardlab.report.model.LatencyPart.QUEUEING;
import static org.hoardlab.report.model.LatencyPart.TRANSFER;
import static org.hoardlab.report.model.LatencyPart.WAKING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.report.Results;
import org.hoardlab.report.model.DeviceTimeline;
import org.hoardlab.report.model.Diagnosis;
import org.hoardlab.report.model.SplitLatency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a view's time goes, in cases that can be worked out by hand. */
class LatencyPartsTest {
  private static final String ONE_OF_EACH =
      """
      web: {pages: {/small: 5KB, /big: 500KB, /tiny: 100B}}
      links: {wlan: {profile: wifi-g, join: 2s, wake: 0s}, cellular: umts}
      energy: umts-rrc
      delivery: none
      stations: {gate: {at: [0, 0], backhaul: {down: 4Mbit/s, rtt: 10ms}, store: 10MB}}
      devices:
        idle: {start: [900, 0], script: [request: /small]}
        joiner: {start: gate, script: [wait: 250ms, request: /small]}
        cold: {start: gate, script: [wait: 2100ms, request: /big]}
        brief: {start: gate, script: [wait: 30s, request: /tiny]}
        warm: {start: gate, script: [wait: 60s, request: /big]}
      """;

  /** The milliseconds in which a link of 1 Mbit/s carries a megabyte with its headers. */
  private static final double MEGABYTE = 8_000.0 * 1514 / 1448;

  @TempDir Path folder;

  /** A device's views in order. Their parts must add up to the latencies in requests.csv. */
  private static List<DeviceTimeline.View> views(Simulated run, String device) {
    List<DeviceTimeline.View> views =
        Results.read(run.results()).results().get(0).diagnosis().slowest().stream()
            .filter(slow -> slow.timeline().device().equals(device))
            .map(Diagnosis.SlowView::view)
            .sorted(Comparator.comparingLong(DeviceTimeline.View::time))
            .toList();
    assertThat(views)
        .zipSatisfy(
            run.numbers("requests", "latency_ms", "device", device),
            (view, latency) -> {
              assertThat(view.latency().millis()).isCloseTo(latency, within(0.003));
              assertThat(view.latency().micros()).allMatch(part -> part >= 0);
            });
    return views;
  }

  private static SplitLatency latency(Simulated run, String device) {
    return views(run, device).get(0).latency();
  }

  @Test
  void wakingIsThePromotionFromTheStateThatTheRadioIsIn() {
    String yaml =
        """
        web: {pages: {/a: {size: 30KB, embedded: 3}, /b: 5KB, /c: 5KB}}
        links: {wlan: none, cellular: umts}
        devices: {d: {script: [request: /a, wait: 8s, request: /b, request: /c]}}
        """;
    List<DeviceTimeline.View> views = views(Simulated.run(folder, yaml + "energy: umts-rrc"), "d");
    SplitLatency awake = latency(Simulated.run(folder, yaml + "energy: linear"), "d");

    assertThat(views)
        .extracting(view -> view.latency().millis(WAKING))
        .containsExactly(2_000.0, 1_500.0, 0.0);
    assertThat(awake.parts()).containsExactly(TRANSFER);
    assertThat(views.get(0).latency().millis(TRANSFER)).isEqualTo(awake.millis());
  }

  @Test
  void coldStationCostsTheBackhaulsTimeAndAWarmOneNone() {
    Simulated run = Simulated.run(folder, ONE_OF_EACH);

    // Half a megabyte at 4 Mbit/s, after a round trip each for the handshake and the request.
    assertThat(latency(run, "cold").millis(BACKHAUL))
        .isCloseTo(MEGABYTE / 8 + 20, withinPercentage(1));
    assertThat(latency(run, "cold").millis(TRANSFER)).isLessThan(20);
    assertThat(latency(run, "warm").parts()).containsExactly(TRANSFER);
  }

  @Test
  void viewDuringAJoinGoesByCellularAndTellsHowMuchOfTheJoinWasLeft() {
    Simulated run = Simulated.run(folder, ONE_OF_EACH, "web.pages./small=20KB");
    DeviceTimeline.View joiner = views(run, "joiner").get(0);

    assertThat(joiner.joining()).isEqualTo(2_000 - 250);
    assertThat(joiner.source()).isEqualTo(PageLoad.Source.CELLULAR_VALUE);
    assertThat(joiner.latency()).isEqualTo(latency(run, "idle"));
    assertThat(views(run, "idle").get(0).joining()).isZero();
    assertThat(views(run, "cold").get(0).joining()).isZero();
  }

  @Test
  void inACrowdedCellQueueingIsTheTimeThatTheOthersAndTheBackgroundTake() {
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {pages: {/a: 1MB}}
            links: {wlan: none, cellular: {down: 4Mbit/s, up: 4Mbit/s, rtt: 10ms}}
            cells: {north: {at: [0, 900], load: 50%}}
            devices: {d: {count: 4, script: [request: /a]}}
            """);

    // Each device gets an eighth of the time.
    assertThat(latency(run, "d-1").millis(TRANSFER)).isCloseTo(MEGABYTE / 4, withinPercentage(2));
    assertThat(latency(run, "d-1").millis(QUEUEING))
        .isCloseTo(7 * MEGABYTE / 4, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wlan-g", "wifi-g", "{down: 8Mbit/s, up: 8Mbit/s, rtt: 2ms}"})
  void onASharedWlanTransferIsTheTimeAloneAndQueueingTheRest(String wlan) {
    String yaml =
        """
        web: {pages: {/a: 2MB}}
        links: {wlan: %s, cellular: none}
        delivery: none
        stations: {gate: {at: [0, 0]}}
        devices: {d: {count: %d, start: gate, script: [wait: 60s, request: /a]}}
        """;
    Simulated lone = Simulated.run(folder, yaml.formatted(wlan, 1));
    Simulated crowd = Simulated.run(folder, yaml.formatted(wlan, 3));
    SplitLatency alone = latency(lone, lone.column("requests", "device").get(0));
    List<String> inOrderOfEnding = crowd.column("requests", "device");
    SplitLatency last = latency(crowd, inOrderOfEnding.get(2));

    assertThat(alone.millis(QUEUEING)).isZero();
    assertThat(last.millis(TRANSFER)).isCloseTo(alone.millis(), withinPercentage(10));
    assertThat(last.millis(QUEUEING)).isCloseTo(2 * alone.millis(), withinPercentage(10));
  }

  @Test
  void attemptIsLostWhenItsStationStops() {
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {pages: {/a: 5MB}}
            links: {wlan: wlan-g, cellular: lte}
            delivery: none
            stations: {gate: {at: [0, 0]}}
            events: [{at: 1700ms, stop: gate}]
            devices:
              d: {start: gate, script: [wait: 1s, request: /a]}
              away: {start: [900, 0], script: [request: /a]}
            """);

    assertThat(latency(run, "d").millis(LOST)).isEqualTo(700);
    assertThat(latency(run, "d").millis(TRANSFER)).isEqualTo(latency(run, "away").millis());
  }

  @Test
  void viewOfAPageThatIsBeingPrefetchedWaitsForThatRequest() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.writeString(site.resolve("front.html"), "<a href='next.html'>next</a>");
    Files.writeString(site.resolve("next.html"), "n".repeat(200_000));
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {site: site}
            prefetch: all-links
            devices: {d: {start: [0, 0], script: [request: /front.html, wait: 1s, request: /next.html]}}
            """);

    assertThat(views(run, "d").get(1).latency().parts()).containsExactly(EARLIER_REQUEST);
  }

  @Test
  void inAnOverloadedCellViewsWaitForWhatEarlierOnesFetch() {
    Simulated run =
        Simulated.run(
            folder,
            """
            preset: today
            duration: 1min
            web: {generate: today}
            links: {wlan: none, cellular: {down: 2Mbit/s, up: 2Mbit/s, rtt: 20ms}}
            cells: {north: {at: [0, 900]}}
            devices: {d: {count: 4, move: {random-waypoint: {within: [[0, 0], [9, 0], [9, 9]]}}}}
            """);
    SplitLatency all = Results.read(run.results()).results().get(0).diagnosis().latency();

    assertThat(all.parts()).contains(EARLIER_REQUEST, QUEUEING, TRANSFER);
    assertThat(all.millis() / run.figure(0, "/requests"))
        .isCloseTo(run.figure(0, "/latency_ms/mean"), within(0.01));
  }
}
