package org.hoardlab.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.hoardlab.input.BadInputException;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that take a scenario. */
final class ScenarioOptions {
  @Parameters(index = "0", paramLabel = "SCENARIO", description = "The scenario file.")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "key=value",
      description = "Sets a key in every variant, as in devices.tourists.count=4. Repeatable.")
  private List<String> sets = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Replaces the scenario's seed.")
  private @Nullable Long seed;

  /**
   * Refuses a pipe as the scenario. A command that is re-executed in a second process reads the
   * file twice.
   */
  void requireFile() {
    if (!Files.isRegularFile(file) || file.toString().matches("/dev/(stdin|fd/.*)")) {
      throw new BadInputException(
          file, 0, "must be an ordinary file for this backend, which reads it twice");
    }
  }

  Experiment load() {
    return ScenarioFile.load(
        file, sets, seed == null ? OptionalLong.empty() : OptionalLong.of(seed));
  }
}
