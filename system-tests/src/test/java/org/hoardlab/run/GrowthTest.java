package org.hoardlab.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.hoardlab.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs that grow. How their time grows is for {@code benchmarks/growth} to show. */
class GrowthTest {
  private static final Path CASES = Path.of("src", "test", "resources", "cases", "runs");

  @TempDir Path folder;

  private double reportBytes(String delivery, String hoard) {
    Played run =
        Played.run(
                CASES.resolve("turns-report-quadratic.yaml"),
                folder,
                "--backend",
                "sim",
                "--set",
                "variants={one: {delivery: " + delivery + "}}",
                "--set",
                "devices.d.cache=" + hoard)
            .succeeded();
    assertThat(run.figure(0, "/hoard_visits/complete")).isEqualTo(2);
    return run.numbers("transfers", "bytes_up", "purpose", "hoard_list").stream()
        .mapToDouble(it -> it)
        .sum();
  }

  @ParameterizedTest
  @ValueSource(strings = {"turns", "hybrid"})
  void reportsGrowNoFasterThanTheHoard(String delivery) {
    assertThat(reportBytes(delivery, "400MB")).isLessThan(1.2 * 4 * reportBytes(delivery, "100MB"));
  }

  @Test
  @Timeout(300)
  void jobThatCannotFitSaysSoAndKeepsTheTrialsThatHadFinished()
      throws IOException, InterruptedException {
    Path results = folder.resolve("results");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseParallelGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                CASES.resolve("too-big-no-refusal.yaml").toString(),
                "--backend=sim",
                "--threads=1",
                "--set=sweep={devices.d.count: [2, 80000]}",
                "--out=" + results)
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
          .contains("out of memory", "-Xmx", "fewer devices");
      assertThat(process.waitFor()).isEqualTo(1);
    } finally {
      process.destroyForcibly();
    }
    assertThat(new Played(1, "", "", results).rows("requests", "trial", "1")).isNotEmpty();
  }
}
