package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A trial of 500 devices or more is played in windows, on several threads. */
class LargeTrialTest {
  /**
   * Two stations overlap, the cars pass from one to the next within a window, and an epoch is no
   * whole number of windows. Sessions are short, so that many are uploaded.
   */
  private static final String TOWN =
      """
      duration: 5min
      web: {generate: {pages: 200}}
      stations:
        west: {at: [0, 0], range: 60m, area: 700m}
        middle: {at: [100, 0], range: 60m, area: 700m}
        east: {at: [900, 0], range: 60m, area: 700m}
        north: {at: [900, 900], range: 60m, area: 700m}
      browsing: {views: 4}
      hoarding: {warm-up: 20, epoch: 130s}
      devices:
        people: {count: 496, cache: 100KB, move: {random-waypoint: {speed: 1.4m/s, pause: 1min}}}
        cars: {count: 3, cache: 100KB, move: {random-waypoint: {speed: 15m/s, pause: 1min}}}
        guide:
          start: [800, 900]
          cache: 1MB
          script: [request: /a, walk: {to: north, speed: 2m/s}, browse: 1min, close: browser, wait: 1min]
      """;

  /** A fault keeps a trial on one event queue, even one that comes too late to matter. */
  private static final String ONE_QUEUE = "events: [{at: 5min, cut: backhaul}]\n";

  private static final List<String> ROWS =
      List.of("requests.csv", "transfers.csv", "visits.csv", "sessions.csv");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "delivery: pull\nlinks: {wlan: wlan-g, cellular: umts-lossy}\nprefetch: markov",
        "delivery: hybrid\nlinks: {wlan: wifi-g-lossy, protocol: h2}",
        "delivery: turns\nlinks: {wlan: wifi-n}"
      })
  void rowsAreThoseOfOneEventQueueAndNoFileDependsOnTheThreads(String methods) {
    String yaml = TOWN + methods + "\n";

    Played one = Played.simulate(folder, yaml, "--threads", "1");
    Played many = Played.simulate(folder, yaml, "--threads", "4");
    Played unsorted = Played.simulate(folder, yaml, "--rows", "none");
    Played queue = Played.simulate(folder, yaml + ONE_QUEUE);

    assertThat(one.text("sessions.csv")).contains("forwarded");
    assertThat(many.text("summary.json")).isEqualTo(one.text("summary.json"));
    assertThat(unsorted.text("summary.json")).isEqualTo(one.text("summary.json"));
    for (String file : ROWS) {
      assertThat(many.text(file).lines().toList())
          .as(file)
          .isEqualTo(one.text(file).lines().toList());
      assertThat(one.text(file).lines().sorted().toList())
          .as(file)
          .isEqualTo(queue.text(file).lines().sorted().toList());
    }
    assertThat(one.numbers("transfers", "end_s")).isSorted();
  }
}
