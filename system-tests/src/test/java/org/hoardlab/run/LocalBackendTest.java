package org.hoardlab.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.hoardlab.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class LocalBackendTest {
  private static final String THREE_PAGES =
      """
      web: {pages: {/a: 2KB, /b: 20KB, /c: {size: 20KB, embedded: 3}}}
      links: {cellular: lte}
      delivery: none
      devices:
        d: {start: [0, 0], script: [request: /a, wait: 10h, request: /b, wait: 10h, request: /c]}
      """;

  @TempDir Path folder;

  @Test
  void socketsCarryTheSimulatorsBytesNoFasterThanTheLinkAndIdleTimeIsSkipped() {
    Played real = Played.run(Played.write(folder, THREE_PAGES), folder, "--speed", "2").succeeded();
    Played simulated = Played.simulate(folder, THREE_PAGES);

    assertThat(real.figure(0, "/duration_s")).isGreaterThan(72_000);
    assertThat(real.figure(0, "/bytes/cellular")).isEqualTo(simulated.figure(0, "/bytes/cellular"));
    assertThat(real.numbers("requests", "latency_ms").subList(0, 2))
        .zipSatisfy(
            simulated.numbers("requests", "latency_ms").subList(0, 2),
            (measured, model) -> assertThat(measured).isBetween(model - 1, 3_600_000.0));
  }

  @Test
  void speedThatNoHostCanKeepUpWithIsNotValidAndFailsWhenStrict() {
    Played run =
        Played.run(Played.write(folder, THREE_PAGES), folder, "--speed", "10000", "--strict");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("could not keep up");
    assertThat(run.summary().get("complete").asBoolean()).isTrue();
    assertThat(run.summary().get("valid").asBoolean()).isFalse();
  }

  @Test
  void interruptedRunLeavesIncompleteResultsThatCanBeResumed()
      throws IOException, InterruptedException {
    Path scenario =
        Played.write(folder, THREE_PAGES + "variants: {quick: {}, slow: {links: {cellular: 2g}}}");
    Path results = folder.resolve("results");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                scenario.toString(),
                "--speed",
                "2",
                "--out",
                results.toString())
            .redirectErrorStream(true)
            .start();
    try (BufferedReader output = process.inputReader(UTF_8)) {
      assertThat(output.lines().anyMatch(line -> line.contains("% slow"))).isTrue();
      process.toHandle().destroy();
      assertThat(output.lines().toList()).anyMatch(line -> line.contains("--resume"));
      assertThat(process.waitFor()).isNotZero();
    } finally {
      process.destroyForcibly();
    }
    Played cut = new Played(1, "", "", results);

    assertThat(cut.summary().get("complete").asBoolean()).isFalse();
    assertThat(cut.rows("requests", "variant", "quick")).hasSize(3);
    PrintWriter quiet = new PrintWriter(new StringWriter());
    assertThat(
            Main.execute(
                quiet,
                quiet,
                "run",
                scenario.toString(),
                "--speed",
                "2",
                "--resume",
                results.toString()))
        .isZero();
    assertThat(cut.summary().get("complete").asBoolean()).isTrue();
    assertThat(cut.rows("requests")).hasSize(6);
  }
}
