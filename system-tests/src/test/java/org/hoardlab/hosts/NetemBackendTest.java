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
import java.util.stream.Collectors;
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
    assertThat(results.summary().get("warnings").toString()).doesNotContain("Wi-Fi");
  }

  /**
   * A start under this kernel takes two minutes, so one run has all that a busy host cannot break.
   */
  @Test
  void devicesShareMediaUnderNetem() throws Exception {
    String yaml =
        """
        format: 1
        web: {pages: {/file: 1MB}}
        variants:
          wifi: &wifi
            links: {wlan: {profile: wifi-g, rtt: 0ms, join: 0s}}
            stations: {gate: {at: [0, 0], range: 200m}}
            delivery: none
            devices:
              near: {count: 3, start: [5, 0], script: [request: /file]}
              far: &far {start: [175, 0], script: [request: /file]}
          far: {<<: *wifi, devices: {far: *far}}
          cell:
            links: {wlan: none, cellular: {down: 8Mbit/s, up: 8Mbit/s, rtt: 20ms}}
            cells: {north: {at: [0, 0], load: 50%}}
            devices:
              fast: {script: [request: /file]}
              slow: {cellular: {down: 4Mbit/s}, script: [request: /file]}
          push: &crowd
            web: {generate: {pages: 200, mean-size: 10KB, embedded: 2}}
            stations: {platform: {at: [0, 0], range: 60m, area: 600m}}
            hoarding: {warm-up: 50}
            devices: {crowd: {count: 8, cache: 150KB, start: platform, script: [wait: 2min]}}
            delivery: push
          hybrid: {<<: *crowd, delivery: hybrid}
        """;

    ResultFiles results = run(Files.writeString(folder.resolve("shared.yaml"), yaml), "repeat=1");

    farDeviceCostsTheWifiCellItsAirtime(results);
    devicesOfDifferentRatesShareACellsTime(results);
    results.showsTheSmallCrowdServedByBroadcast();
    assertThat(results.summary().get("variants"))
        .allMatch(variant -> variant.at("/shaped/bytes").asLong() > 100_000);
  }

  /**
   * In ns-3 the far device takes 1.73 s alone, where a near one takes 0.32 s, and all four take
   * 2.81 s. Under netem the time of the four scatters too widely for a bound, and the run says so.
   */
  private static void farDeviceCostsTheWifiCellItsAirtime(ResultFiles results) throws IOException {
    assertThat(millis(results, "far").get("far")).isGreaterThan(0.5 * 1_730);
    assertThat(results.summary().at("/variants/0/airtime_s/total").asDouble())
        .isCloseTo(2.81, withinPercentage(10));
    assertThat(results.summary().get("warnings").toString()).contains("only their mean airtime");
  }

  /** Each has half of what the background leaves, and then the slow one has all of that. */
  private static void devicesOfDifferentRatesShareACellsTime(ResultFiles results)
      throws IOException {
    Map<String, Double> millis = millis(results, "cell");
    assertThat(millis.get("fast"))
        .isGreaterThan(0.85 * 4_180)
        .isLessThan(0.85 * millis.get("slow"));
    assertThat(millis.get("slow")).isGreaterThan(0.85 * 6_270);
  }

  private static Map<String, Double> millis(ResultFiles results, String variant)
      throws IOException {
    return results.rows("requests").stream()
        .filter(row -> row.get("variant").equals(variant))
        .collect(
            Collectors.toMap(
                row -> row.get("device"), row -> Double.valueOf(row.get("latency_ms"))));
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
