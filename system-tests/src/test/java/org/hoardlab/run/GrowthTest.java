package org.hoardlab.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hoardlab.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Jobs that grow. How their time grows is for {@code benchmarks/growth} to show. */
class GrowthTest {
  private static final Path CASES = Path.of("src", "test", "resources", "cases", "runs");

  @TempDir Path folder;

  @Test
  @Timeout(300)
  void jobThatCannotFitSaysSoAndKeepsTheTrialsThatHadFinished()
      throws IOException, InterruptedException {
    Played run =
        simulateInSmallHeap(
            CASES.resolve("too-big-no-refusal.yaml"), "--set=sweep={devices.d.count: [2, 80000]}");

    assertThat(run.err()).contains("out of memory", "-Xmx", "fewer devices");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.rows("requests", "trial", "1")).isNotEmpty();
  }

  @Test
  @Timeout(300)
  void sweepWhoseTrialsEachFitRunsThoughTheirWarmUpsTogetherDoNot()
      throws IOException, InterruptedException {
    Played run =
        simulateInSmallHeap(
            Path.of("..", "examples", "zones.yaml"),
            "--set=sweep={hoarding.warm-up: [1000]}",
            "--set=variants={a: {}, b: {}}",
            "--set=devices.visitors.count=1",
            "--set=repeat=16");

    assertThat(run.status()).as(run.err()).isZero();
  }

  private Played simulateInSmallHeap(Path scenario, String... options)
      throws IOException, InterruptedException {
    Path results = folder.resolve("results");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx128m",
            "-XX:+UseParallelGC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "run",
            scenario.toString(),
            "--backend=sim",
            "--threads=1",
            "--out=" + results);
    java.command().addAll(List.of(options));
    Process process = java.redirectErrorStream(true).start();
    try {
      String said = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Played(process.waitFor(), "", said, results);
    } finally {
      process.destroyForcibly();
    }
  }
}
