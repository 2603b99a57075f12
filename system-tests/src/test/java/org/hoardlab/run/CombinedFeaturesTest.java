package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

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
  void viewThatFallsBackOnTheHoardAfterUsingTheRadioIsNoHit() {
    Played run = simulate("hit-after-71s-of-radio");

    assertThat(run.views("phone")).containsExactly("/a cellular");
    assertThat(run.column("requests", "stale")).containsExactly("true");
    assertThat(run.figure(0, "/hit_ratio")).isZero();
    assertThat(run.figure(0, "/local_ratio")).isZero();
  }

  @Test
  void wakingRadioHearsNothing() {
    assertThat(simulate("hears-while-waking").rows("transfers", "purpose", "broadcast"))
        .hasSizeGreaterThan(100)
        .allMatch(
            row ->
                8 * Double.parseDouble(row.get("bytes_down"))
                    <= 1e6
                        * (Double.parseDouble(row.get("end_s"))
                            - Double.parseDouble(row.get("start_s"))));
  }

  @Test
  void deviceNoticesThatItsStationHasStoppedWithTheDirectoryDownToo() {
    Played run = simulate("stopped-station-answers");

    assertThat(run.rows("transfers", "radio", "wlan")).isEmpty();
    assertThat(run.column("requests", "latency_ms", "variant", "directory-first"))
        .isEqualTo(run.column("requests", "latency_ms", "variant", "station-only"));
    assertThat(run.numbers("visits", "left_s")).containsExactly(20.0, 20.0, 20.0);
  }

  @Test
  void closingAnIdleConnectionCostsASecondTailIfItWakesTheRadio() {
    Played waking = simulate("idle-close-is-free", "links.close-wakes=true");

    assertThat(waking.column("transfers", "purpose")).containsExactly("page", "close");
    assertThat(
            waking.figure(0, "/energy_j/total")
                - simulate("idle-close-is-free").figure(0, "/energy_j/total"))
        .isCloseTo(0.26 * 1.21 + 0.07 * 1.2 + 10 * 1.06, within(1e-6));
  }

  /**
   * ARO adds 0.1 s at the power of a transfer, 20 ms of short DRX, and each cycle's 2 ms at 1.68 W.
   */
  @Test
  void manualsKeysGiveTheTailOfArosOwnAnalysis() {
    Played run =
        simulate(
            "idle-close-is-free",
            "energy={model: lte, cellular: {tail: 1.092W, tail-time: 10.12s}}");

    assertThat(run.figure(0, "/energy_by_state_j/cellular/tail"))
        .isCloseTo(
            0.1 * 1.2 + (0.002 * 1.68 + 0.018 * 1.06) + 250 * (0.002 * 1.68 + 0.038 * 1.06),
            withinPercentage(0.1));
  }

  @Test
  void everyStayHasARowThatTellsWhenTheDeviceLeft() {
    Played run = simulate("stay-is-cut-short");

    assertThat(run.column("visits", "variant")).containsExactly("pull", "none");
    assertThat(run.numbers("visits", "left_s")).containsExactly(160.0, 160.0);
    assertThat(run.numbers("visits", "end_s").get(0)).isLessThan(1);
    assertThat(run.figure(1, "/hoard_visits/incomplete")).isZero();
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
