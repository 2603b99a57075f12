package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hoardlab.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scenarios in which features meet, each with its right result. */
class CombinedFeaturesTest {
  private static final Path CASES = Path.of("src", "test", "resources", "cases", "runs");

  @TempDir Path folder;

  private Played run(String name, String backend, String... settings) {
    Stream<String> options = Stream.of(settings).flatMap(it -> Stream.of("--set", it));
    return Played.run(
        CASES.resolve(name + ".yaml"),
        folder,
        Stream.concat(Stream.of("--backend", backend), options).toArray(String[]::new));
  }

  private Played simulate(String name, String... settings) {
    return run(name, "sim", settings).succeeded();
  }

  @Test
  void sweepThatMovesAStationWarnsUntilWalksAndPagesAreHeldStill() {
    String name = "moved-station-moves-users";
    String within = "devices.w.move.random-waypoint.within={at: [0, 0], radius: 400m}";

    assertThat(simulate(name).err())
        .contains("devices.w.move.random-waypoint.within", "browsing.places: 1");
    assertThat(simulate(name, within).err())
        .contains("browsing.places: 1")
        .doesNotContain("the walks");
    Played still = simulate(name, within, "browsing.places=1");
    assertThat(still.err()).doesNotContain("sweep:");
    assertThat(still.column("requests", "url", "trial", "1"))
        .containsExactlyInAnyOrderElementsOf(still.column("requests", "url", "trial", "2"));
  }

  /** A trial that another node has simulated is read from its files in the same way. */
  @Test
  void storedResultsKeepTheStationsRings() {
    Played run = simulate("shared-sweep-rings", "repeat=1", "duration=5min");
    String report = run.text("report.html");

    assertThat(
            Main.execute(
                new PrintWriter(new StringWriter()),
                new PrintWriter(new StringWriter()),
                "report",
                run.results().toString()))
        .isZero();

    assertThat(run.text("details.json")).contains("rings");
    assertThat(run.text("report.html")).isEqualTo(report);
  }

  @Test
  void faultThatShowsOnlyWhenTheWebIsMadeHasItsFileLineAndKey() {
    assertThat(run("mean-size-no-line", "sim").err())
        .contains("mean-size-no-line.yaml:2: web.generate.mean-size: must be at least 8437B");
    assertThat(run("mean-size-no-line", "sim", "web.generate.mean-size=4KB").err())
        .contains("--set web.generate.mean-size=4KB: web.generate.mean-size: must");
  }

  @Test
  void tlsOnRealSocketsTakesTheModelsTimeOrIsNotValid() {
    String shorter = "devices.phone.script=[browse: 30s]";
    Played model = simulate("tls-late-but-valid", shorter);
    Played real = run("tls-late-but-valid", "local", shorter).succeeded();

    for (int variant = 1; variant <= 2; variant++) {
      double ratio =
          real.figure(variant, "/latency_ms/mean") / model.figure(variant, "/latency_ms/mean");
      assertThat(ratio).isGreaterThan(0.9);
      assertThat(ratio < 1.5 || !real.summary().at("/variants/" + variant + "/valid").asBoolean())
          .as("valid, at %s times the model's latency", ratio)
          .isTrue();
    }
  }
}
