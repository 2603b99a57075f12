package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.UUID;
import org.hoardlab.report.model.Summary;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;
import org.hoardlab.testing.ResultReader;
import org.hoardlab.testing.Scenarios;

/** The results of a scenario that {@link Simulation} has run to its end. */
record Simulated(Path results, Summary outcome) implements ResultReader {
  private static final int THREADS = 2;

  Simulated {
    assertThat(outcome.complete()).as("the run is complete").isTrue();
  }

  /** Runs a scenario's text. Each setting is a {@code key=value}, as after {@code --set}. */
  static Simulated run(Path folder, String yaml, String... settings) {
    return runFile(folder, Scenarios.write(folder, yaml), settings);
  }

  static Simulated runFile(Path folder, Path scenario, String... settings) {
    return of(
        THREADS, folder, ScenarioFile.load(scenario, List.of(settings), OptionalLong.empty()));
  }

  static Simulated onThreads(int threads, Path folder, String yaml) {
    return of(threads, folder, ScenarioFile.load(Scenarios.write(folder, yaml)));
  }

  private static Simulated of(int threads, Path folder, Experiment experiment) {
    Path results = folder.resolve("results-" + UUID.randomUUID());
    try (Simulation simulation = new Simulation(threads)) {
      return new Simulated(results, simulation.run(experiment, results));
    }
  }

  /** The warnings that the command line would print, one on each line. */
  String warnings() {
    return String.join("\n", outcome.allWarnings());
  }
}
