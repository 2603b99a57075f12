package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hoardlab.report.model.LatencyPart.BACKHAUL;
import static org.hoardlab.report.model.LatencyPart.QUEUEING_OR_TRANSFER;
import static org.hoardlab.report.model.LatencyPart.WAKING;

import java.nio.file.Path;
import java.util.List;
import org.hoardlab.report.Results;
import org.hoardlab.report.model.DeviceTimeline;
import org.hoardlab.report.model.Diagnosis;
import org.hoardlab.report.model.SplitLatency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Backhauls, cells and Wi-Fi on real sockets. Their models are tested in backend-sim. */
class EmulatedLinksTest {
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

  private static final String CELL =
      """
      web: {pages: {/file: 10MB}}
      links: {wlan: none, cellular: lte}
      energy: linear
      cells: {north: {at: [0, 900]}}
      """;

  private static final String WIFI =
      """
      web: {pages: {/file: 1MB}}
      links: {cellular: none, wlan: {profile: wifi-g, rtt: 0ms, join: 0s}}
      stations: {gate: {at: [0, 0], range: 1km, area: 1km}}
      hoarding: {warm-up: 5}
      """;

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

  @Test
  void onRealSocketsAStationFetchesOnceToo() {
    Played run = Played.run(Played.write(folder, STATION + TWO_IN_TURN), folder).succeeded();

    assertThat(millis(run, "first")).isGreaterThan(MEGABYTE / 4);
    assertThat(run.figure(0, "/store_hit_ratio")).isEqualTo(0.5);
    assertThat(run.figure(0, "/bytes/backhaul")).isCloseTo(1e6, withinPercentage(0.1));
  }

  @Test
  void onRealSocketsTwoDevicesShareACellToo() {
    Path scenario =
        Played.write(
            folder,
            CELL.replace("10MB", "1MB") + "devices: {d: {count: 2, script: [request: /file]}}");

    Played run = Played.run(scenario, folder).succeeded();

    assertThat(Math.max(millis(run, "d-1"), millis(run, "d-2")) / 1_000)
        .isGreaterThan(2 * 8 / 12.0);
    assertThat(run.numbers("cells", "bytes_down").get(0)).isGreaterThan(2e6);
  }

  /** A busy host can only add to a time. */
  @Test
  void realSocketsKeepEachDevicesRateAsItWalks() {
    String yaml =
        WIFI
            + """
        delivery: none
        devices:
          d: {browser-cache: 0B, start: [5, 0], script: [request: /file, walk: {to: [175, 0], speed: 50m/s}, request: /file]}
        """;
    Played run =
        Played.run(Played.write(folder, yaml), folder, "--shaper", "userspace").succeeded();

    assertThat(run.numbers("requests", "latency_ms"))
        .satisfiesExactly(
            near -> assertThat(near).isGreaterThan(300),
            far -> assertThat(far).isGreaterThan(1_600));
    assertThat(run.figure(0, "/airtime_s/total")).isCloseTo(0.324 + 1.73, withinPercentage(10));
  }

  @Test
  void emulationMeasuresWakingAndBackhaulAndDoesNotGuessAtQueueing() {
    Played run = Played.run(Played.write(folder, ONE_OF_EACH), folder).succeeded();

    assertThat(latency(run, "idle").parts()).containsExactly(WAKING, QUEUEING_OR_TRANSFER);
    assertThat(latency(run, "idle").millis(WAKING)).isEqualTo(2_000);
    assertThat(latency(run, "cold").millis(BACKHAUL)).isGreaterThan(MEGABYTE / 8);
    assertThat(latency(run, "brief").millis(BACKHAUL)).isGreaterThan(10);
    assertThat(latency(run, "warm").parts()).containsExactly(QUEUEING_OR_TRANSFER);
    assertThat(view(run, "joiner").joining()).isPositive();
  }

  private static double millis(Played run, String device) {
    return run.numbers("requests", "latency_ms", "device", device).get(0);
  }

  /** A device's only view. Its parts must add up to the latency in requests.csv. */
  private static DeviceTimeline.View view(Played run, String device) {
    List<DeviceTimeline.View> views =
        Results.read(run.results()).results().get(0).diagnosis().slowest().stream()
            .filter(slow -> slow.timeline().device().equals(device))
            .map(Diagnosis.SlowView::view)
            .toList();
    assertThat(views).hasSize(1).hasSameSizeAs(run.rows("requests", "device", device));
    assertThat(views.get(0).latency().millis()).isCloseTo(millis(run, device), within(0.003));
    assertThat(views.get(0).latency().micros()).allMatch(part -> part >= 0);
    return views.get(0);
  }

  private static SplitLatency latency(Played run, String device) {
    return view(run, device).latency();
  }
}
