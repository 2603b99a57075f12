package org.hoardlab.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.hoardlab.cli.Main;
import org.hoardlab.testing.FreePort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as past releases wrote them. Never write them anew: add the next release's beside them. */
class StoredFormatsTest {
  private static final String SWEEP = "release-0.1.0/sweep";

  @TempDir Path folder;

  private static Path stored(String name) throws URISyntaxException {
    return Path.of(requireNonNull(StoredFormatsTest.class.getResource(name)).toURI());
  }

  @Test
  void resultsWithoutTheirRowsStillMakeAReport() throws URISyntaxException {
    assertThat(report(stored("format-1")))
        .containsPattern("From the hoard +0\\.0.* 100")
        .contains("visits.csv is missing");
    assertThat(folder.resolve("report.html")).content(UTF_8).contains("pull");
  }

  @Test
  void storedSweepShowsItsLocalRatiosAndCorrectedHoardTimes() throws URISyntaxException {
    // Of four views, one is from the browser cache. The second stay has nothing to fetch.
    assertThat(report(stored(SWEEP)))
        .containsPattern("20KB +none +4 +0.0% +25.0% +665 ms")
        .containsPattern("100KB +pull +4 +50.0% +75.0% +594 ms +0.146 s ")
        .contains("recomputed from visits.csv");
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains(
            "Across the sweep",
            "Local ratio (%)",
            "Hit ratio over time",
            "Hoard time distribution",
            "<device-map");
  }

  @Test
  void killedRunShowsTheTrialsInItsParts() throws URISyntaxException {
    assertThat(report(stored("release-0.1.0/killed")))
        .contains("Incomplete", "recomputed from visits.csv")
        .containsPattern("Needed no radio +75.0%")
        .containsPattern("Mean hoard time +0.169 s");
  }

  @Test
  void storedSweepEqualsANewRunOfItsScenario() throws URISyntaxException {
    assertThat(report(stored(SWEEP), runSweepAgain().results()))
        .contains("Mean hoard time: A tie\n", "Mean latency: A tie\n");
  }

  @Test
  void hoardTimeThatCannotBeCorrectedGetsNoVerdict() throws URISyntaxException, IOException {
    Path damaged = Files.createDirectory(folder.resolve("damaged"));
    PathUtils.copyDirectory(stored(SWEEP), damaged);
    Files.writeString(damaged.resolve("visits.csv"), "variant\npull,d,market,soon\n");

    assertThat(report(damaged, stored(SWEEP)))
        .contains("visits.csv: cannot be read from row 2", "Mean hoard time: No verdict");
  }

  @Test
  void sweepAndKilledRunOfTheSecondReleaseOpenWhole() throws URISyntaxException {
    assertThat(report(stored("release-0.2.0/sweep")))
        .containsPattern("100KB +pull +4 +50.0% +75.0% +594 ms +0.146 s ")
        .doesNotContain("missing");
    assertThat(report(stored("release-0.2.0/killed")))
        .contains("Incomplete")
        .containsPattern("Needed no radio +75.0%")
        .doesNotContain("missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"release-0.1.0", "release-0.2.0"})
  void everyStoredFieldIsStillWrittenAndEveryColumnInItsPlace(String release)
      throws URISyntaxException {
    Played old = new Played(0, "", "", stored(release + "/sweep"));
    Played run = runSweepAgain();

    assertHasFields(run.summary(), old.summary(), "");
    for (String table : List.of("runs", "requests", "transfers", "visits", "sessions", "timing")) {
      assertThat(header(run, table)).startsWith(header(old, table));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"release-0.1.0", "release-0.2.0"})
  void runStartsFromStoredState(String release) throws URISyntaxException {
    // The station learned one session, of /a and /b.
    Played run =
        Played.simulate(
            folder,
"""
web: {pages: {/a: 10KB, /b: 30KB, /c: 5KB}}
stations: {market: {at: [0, 0], range: 60m, area: 500m}}
devices:
  d: {start: market, script: [wait: 5s, request: /a, request: /b, request: /c]}
""",
            "--set",
            "hoarding.state=" + stored(release + "/state"));

    assertThat(run.views("d")).containsExactly("/a hoard", "/b hoard", "/c wlan");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
town-tour              | sim   | duration=5min
prefetching            | sim   | sweep={prefetch: [markov]}
proxy                  | local | devices.phone.script=[wait: 2s]
push-or-pull/caches    | sim   | sweep={}
push-or-pull/crowd     | sim   | sweep={}
push-or-pull/energy    | sim   | sweep={}
push-or-pull/interests | sim   | sweep={}
push-or-pull/loss      | sim   | sweep={}
push-or-pull/stay      | sim   | sweep={}
""")
  void storedExampleLoadsWholeAndRunsShortened(String name, String backend, String shortening)
      throws URISyntaxException, IOException {
    Path example = stored("release-0.1.0/examples/" + name + ".yaml");
    List<String> options =
        new ArrayList<>(List.of("--backend", backend, "--set", "repeat=1", "--set", shortening));
    if (name.equals("proxy")) {
      options.addAll(List.of("--set", "devices.phone.proxy=" + FreePort.find()));
    }

    execute(Stream.of("check", example.toString()));
    assertThat(
            Played.run(example, folder, options.toArray(String[]::new)).succeeded().rows("visits"))
        .isNotEmpty();
  }

  @Test
  void examplesOfTheSecondReleaseLoadWhole() throws URISyntaxException, IOException {
    try (Stream<Path> files = Files.walk(stored("release-0.2.0/examples"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
          .isNotEmpty()
          .allSatisfy(example -> execute(Stream.of("check", example.toString())));
    }
  }

  @Test
  void filledScenarioOfFormatOneStillRuns() throws URISyntaxException {
    Played run =
        Played.run(stored("format-1/scenario.yaml"), folder, "--backend", "sim").succeeded();

    assertThat(run.column("requests", "source", "repeat", "1"))
        .containsExactly("cellular", "cellular", "hoard", "hoard");
  }

  private Played runSweepAgain() throws URISyntaxException {
    return Played.run(stored(SWEEP + "/scenario.yaml"), folder, "--backend", "sim").succeeded();
  }

  private String report(Path... runs) {
    return execute(
        Stream.concat(
            Stream.of("report", "-o", folder.resolve("report.html").toString()),
            Stream.of(runs).map(Path::toString)));
  }

  /** Expects the command to succeed, and returns all that it printed. */
  private static String execute(Stream<String> args) {
    StringWriter out = new StringWriter();
    int status =
        Main.execute(new PrintWriter(out), new PrintWriter(out), args.toArray(String[]::new));
    assertThat(status).as(out.toString()).isZero();
    return out.toString();
  }

  private static String[] header(Played run, String table) {
    return run.text(table + ".csv").lines().findFirst().orElseThrow().split(",", -1);
  }

  private static void assertHasFields(JsonNode written, JsonNode old, String path) {
    assertThat(written.getNodeType()).as(path).isEqualTo(old.getNodeType());
    old.fieldNames()
        .forEachRemaining(
            name -> assertHasFields(written.path(name), old.get(name), path + "/" + name));
    for (int i = 0; old.isArray() && i < old.size(); i++) {
      assertHasFields(written.path(i), old.get(i), path + "/" + i);
    }
  }
}
