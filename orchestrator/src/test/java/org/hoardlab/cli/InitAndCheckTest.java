package org.hoardlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitAndCheckTest {
  @TempDir private Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void theStarterIsValidAndHasItsSchemaBesideIt() {
    Path first = folder.resolve("my first");

    assertThat(execute("init", first)).isZero();
    assertThat(execute("check", first.resolve("scenario.yaml"))).isZero();
    assertThat(out.toString())
        .contains("starter is valid: 1 station, 4 devices, 3 variants, 24 trials");
    assertThat(first.resolve("scenario.schema.json")).content().contains("browser-cache");
  }

  @Test
  void initOverwritesNothing() throws IOException {
    Path mine = Files.writeString(folder.resolve("scenario.yaml"), "mine");

    assertThat(execute("init", folder)).isEqualTo(2);
    assertThat(mine).hasContent("mine");
    assertThat(err.toString()).contains("scenario.yaml: exists");
  }

  @Test
  void errorsGoToStandardErrorWithStatusTwo() throws IOException {
    Path file = Files.writeString(folder.resolve("a.yaml"), "web: {pages: {/a: 5}}\ndevises: {}\n");

    assertThat(execute("check", file, "--set", "seed=x")).isEqualTo(2);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString().lines()).hasSize(3);
    assertThat(err.toString()).contains("a.yaml:1: ", "a.yaml:2: ", "--set seed=x: ");
  }

  @Test
  void printShowsOptionsAndDefaults() {
    execute("init", folder);

    assertThat(execute("check", folder.resolve("scenario.yaml"), "--seed", 42, "--print")).isZero();
    assertThat(out.toString()).contains("seed: 42", "browser-cache: 250MB");
  }

  @Test
  void completionKnowsCommandsAndTheirOptions() {
    assertThat(execute("completion")).isZero();
    assertThat(out.toString()).contains("_picocli_hoardlab_check", "--set");
  }

  private int execute(Object... arguments) {
    return Main.execute(
        new PrintWriter(out),
        new PrintWriter(err),
        Stream.of(arguments).map(Object::toString).toArray(String[]::new));
  }
}
