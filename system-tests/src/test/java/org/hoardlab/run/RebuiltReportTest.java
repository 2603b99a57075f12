package org.hoardlab.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hoardlab.cli.Main;
import org.hoardlab.report.Results;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;
import org.hoardlab.sim.Simulation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RebuiltReportTest {
  private static final String SCENARIO =
      """
      duration: 3min
      repeat: 2
      web: {generate: {pages: 100}}
      links: {wlan: wifi-g, cellular: umts}
      energy: umts-rrc
      hoarding: {warm-up: 20}
      cells: {north: {at: [40, 60], load: 30%}}
      stations: {gate: {at: [0, 111], range: 60m, backhaul: {down: 2Mbit/s, rtt: 10ms}, store: 1MB}}
      devices:
        d: {count: 2, cache: 100KB, start: [0, 0], move: {tour: {map: streets.osm, sights: [[0, 0], gate]}}}
      variants: {none: {delivery: none}, pull: {delivery: pull}}
      sweep: {devices.d.count: [2, 3]}
      """;

  @TempDir Path folder;

  private static Path stored(String name) throws URISyntaxException {
    return Path.of(requireNonNull(RebuiltReportTest.class.getResource(name)).toURI());
  }

  @BeforeEach
  void copyMap() throws IOException, URISyntaxException {
    Files.copy(stored("inputs/streets-osm.osm"), folder.resolve("streets.osm"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "gzip", "none"})
  void isThePageThatTheRunWroteWhateverItsRows(String rows) {
    Path results = Played.simulate(folder, SCENARIO, "--rows", rows).results();

    assertThat(rebuild(results))
        .hasSameBinaryContentAs(results.resolve("report.html"))
        .content(UTF_8)
        .contains(
            "\"rings\"",
            "OpenStreetMap",
            "north, cell's downlink",
            "Slowest views",
            "Where the time went");
  }

  @Test
  void isThePageOfAnInterruptedRunAndAfterResumingThatOfAnUnbrokenOne() {
    Path scenario = Played.write(folder, SCENARIO);
    Path results = folder.resolve("resumed");
    Experiment experiment = ScenarioFile.load(scenario);
    RunDescription run = Descriptions.of(experiment, "sim", "model", 1);
    Results interrupted = Results.create(results, run);
    Runner runner = new Runner(new Sources(experiment), run, interrupted, RunOptions.DEFAULTS);
    List.of(8, 3, 2).forEach(trial -> runner.run(trial, new Simulation(1)));
    interrupted.finish(List.of());

    assertThat(rebuild(results)).hasSameBinaryContentAs(results.resolve("report.html"));
    execute("run", scenario, "--backend", "sim", "--resume", results);
    Path unbroken = Played.run(scenario, folder, "--backend", "sim").succeeded().results();
    assertThat(rebuild(results))
        .hasSameBinaryContentAs(results.resolve("report.html"))
        .hasSameBinaryContentAs(unbroken.resolve("report.html"));
    assertThat(results.resolve("details.json"))
        .hasSameBinaryContentAs(unbroken.resolve("details.json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"release-0.1.0", "release-0.2.0"})
  void ofAnEarlierReleaseSaysWhatItLacks(String release) throws URISyntaxException {
    assertThat(rebuild(stored(release + "/sweep")))
        .content(UTF_8)
        .contains("<device-map", "They lack the slowest views");
  }

  private Path rebuild(Path results) {
    Path page = folder.resolve("rebuilt.html");
    execute("report", results, "-o", page);
    return page;
  }

  private static void execute(Object... args) {
    StringWriter out = new StringWriter();
    PrintWriter writer = new PrintWriter(out);
    assertThat(
            Main.execute(
                writer, writer, Stream.of(args).map(String::valueOf).toArray(String[]::new)))
        .as(out::toString)
        .isZero();
  }
}
