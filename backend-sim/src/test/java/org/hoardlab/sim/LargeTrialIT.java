package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.hoardlab.report.Results;
import org.hoardlab.report.RowFormat;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.run.Descriptions;
import org.hoardlab.run.RunOptions;
import org.hoardlab.run.Runner;
import org.hoardlab.run.Sources;
import org.hoardlab.scenario.language.ScenarioFile;
import org.hoardlab.testing.Scenarios;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A trial of 500 devices or more is played in windows, on several threads. */
class LargeTrialIT {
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

    Simulated one = Simulated.onThreads(1, folder, yaml);
    Simulated many = Simulated.onThreads(4, folder, yaml);
    Simulated unsorted = withoutRows(yaml);
    Simulated queue = Simulated.run(folder, yaml + ONE_QUEUE);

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

  private Simulated withoutRows(String yaml) {
    Sources sources = new Sources(ScenarioFile.load(Scenarios.write(folder, yaml)));
    List<String> warnings = sources.check();
    Path out = folder.resolve("without-rows");
    try (Simulation backend = new Simulation(2)) {
      RunDescription run = Descriptions.of(sources.experiment(), "sim", backend.shaper(), 1);
      Results results = Results.create(out, run, RowFormat.NONE);
      new Runner(sources, run, results, RunOptions.DEFAULTS).run(backend);
      return new Simulated(out, results.finish(warnings));
    }
  }
}
