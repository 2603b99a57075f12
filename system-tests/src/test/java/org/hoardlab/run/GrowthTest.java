package org.hoardlab.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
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
