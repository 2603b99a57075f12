package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.hoardlab.cli.Main;
import org.hoardlab.testing.UserModeLinux;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The netns backend under a kernel that has netem. */
@Tag("alone")
class NetemBackendTest {
  @TempDir Path folder;

  @Test
  void shapedLinkPassesThroughNetemAndTakesItsTimes() throws Exception {
    ResultFiles results = run(ResultFiles.example("shaped-link.yaml"), "repeat=5");

    JsonNode shaped = results.summary().at("/variants/0/shaped");
    assertThat(shaped.get("bytes").asLong()).as("what tc -s counted").isBetween(222_000L, 280_000L);
    // A busy host can only add to a time, so the least of the repeats is the link's own.
    Map<String, Double> least = new HashMap<>();
    results
        .rows("requests")
        .forEach(
            row -> least.merge(row.get("url"), Double.valueOf(row.get("latency_ms")), Math::min));
    assertThat(least.get("/small")).isCloseTo(528, withinPercentage(5));
    assertThat(least.get("/medium")).isCloseTo(1_029, withinPercentage(5));
    assertThat(least.get("/large")).isCloseTo(6_049, withinPercentage(5));
  }

  /** In ns-3 this takes 2.81 s. A busy host can only add to that. */
  @Test
  void farDeviceCostsTheWifiCellItsAirtimeUnderNetem() throws Exception {
    Path scenario =
        Files.writeString(
            folder.resolve("cell.yaml"),
            """
        format: 1
        web: {pages: {/file: 1MB}}
        links: {wlan: {profile: wifi-g, rtt: 0ms, join: 0s}}
        stations: {gate: {at: [0, 0], range: 200m}}
        delivery: none
        devices:
          near: {count: 3, start: [5, 0], script: [request: /file]}
          far: {start: [175, 0], script: [request: /file]}
        """);
    ResultFiles results = run(scenario, "repeat=1");

    assertThat(
            results.rows("requests").stream()
                .mapToDouble(row -> Double.parseDouble(row.get("latency_ms")))
                .max()
                .orElseThrow())
        .isGreaterThan(0.8 * 2_810);
    assertThat(results.summary().at("/variants/0/airtime_s/total").asDouble())
        .isCloseTo(2.81, withinPercentage(10));
  }

  /** Each has half of what the background leaves, and then the slow one has all of that. */
  @Test
  void devicesOfDifferentRatesShareACellsTimeUnderNetem() throws Exception {
    Path scenario =
        Files.writeString(
            folder.resolve("cell.yaml"),
            """
        format: 1
        web: {pages: {/file: 1MB}}
        links: {wlan: none, cellular: {down: 8Mbit/s, up: 8Mbit/s, rtt: 20ms}}
        cells: {north: {at: [0, 0], load: 50%}}
        devices:
          fast: {script: [request: /file]}
          slow: {cellular: {down: 4Mbit/s}, script: [request: /file]}
        """);

    ResultFiles results = run(scenario, "repeat=1");

    Map<String, Double> millis = new HashMap<>();
    results
        .rows("requests")
        .forEach(row -> millis.put(row.get("device"), Double.valueOf(row.get("latency_ms"))));
    System.out.println("MILLIS " + millis);
    assertThat(millis.get("fast"))
        .isGreaterThan(0.85 * 4_180)
        .isLessThan(0.85 * millis.get("slow"));
    assertThat(millis.get("slow")).isGreaterThan(0.85 * 6_270);
  }

  @Test
  void smallCrowdIsServedByPushAndHybridUnderNetem() throws Exception {
    ResultFiles results =
        run(Files.writeString(folder.resolve("crowd.yaml"), ResultFiles.SMALL_CROWD), "repeat=1");

    results.showsTheSmallCrowdServedByBroadcast();
    assertThat(results.summary().get("variants"))
        .allMatch(variant -> variant.at("/shaped/bytes").asLong() > 100_000);
  }

  private ResultFiles run(Path scenario, String setting) throws IOException, InterruptedException {
    assumeTrue(UserModeLinux.isInstalled(), "needs user-mode-linux");
    String script =
        UserModeLinux.java(
            Main.class,
            "run",
            scenario.toString(),
            "--backend",
            "netns",
            "--shaper",
            "netem",
            "--set",
            "cluster.nodes=1",
            "--set",
            setting,
            "--out",
            "results");
    UserModeLinux.Result guest = UserModeLinux.run(folder, Duration.ofMinutes(15), script);
    assertThat(guest.status()).as(guest.output()).isZero();
    ResultFiles results = new ResultFiles(folder.resolve("results"));
    results.isCompleteOn("netns");
    assertThat(results.summary().get("shaper").asText()).isEqualTo("netem");
    return results;
  }
}
