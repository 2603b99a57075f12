package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsentAndExpectationsTest {
  private static final String PAGE =
      """
      web: {pages: {/a: 10KB}}
      devices: {d: {script: [request: /a]}}
      variants: {slow: {links: {cellular: umts}}, fast: {links: {cellular: lte}, energy: lte}}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"local", "netns", "docker", "cluster"})
  void withoutTheOptionRunShowsAllCommandsAndStartsNothing(String backend) {
    Path scenario =
        Played.write(
            folder,
            """
            servers: {api: {run: touch served, forward: 8080}}
            devices: {phone: {run: "touch ran\\e[2K\\nrm x"}}
            variants: {one: {}, other: {devices: {phone: {run: touch other}}}}
            """);

    Played run = Played.run(scenario, folder, "--backend", backend);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "--allow-programs",
            "touch served",
            "touch ran\\u001b[2K\\nrm x",
            "touch other",
            "127.0.0.1:8080");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void simulationRefusesProgramsAndNamesABackend() {
    Played run =
        Played.run(
            Played.write(folder, "devices: {phone: {run: touch ran}}"),
            folder,
            "--backend",
            "sim",
            "--allow-programs");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--backend local");
    assertThat(folder.resolve("ran")).doesNotExist();
  }

  @Test
  void boundsThatHoldInEveryVariantPass() {
    Played.simulate(
        folder,
        PAGE
            + "expect: {requests: {at-least: 1, at-most: 1}, latency_ms.mean: {above: 100, below: 2000}}");
  }

  @Test
  void missedBoundFailsTheRunAfterAllResultsAreWritten() {
    Played run =
        Played.run(
            Played.write(
                folder,
                PAGE
                    + "expect: {latency_ms.mean: {below: 500}, failed: {below: 1}, hoard_time_s.mean: {below: 1}}"),
            folder,
            "--backend",
            "sim");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .containsPattern("not met in slow: latency_ms.mean is [\\d.]+, but must be below 500")
        .contains("in fast: hoard_time_s.mean has no value")
        .doesNotContain("in fast: latency", "failed is");
    assertThat(run.summary().get("warnings")).hasSize(3);
    assertThat(run.rows("requests")).hasSize(2);
  }
}
