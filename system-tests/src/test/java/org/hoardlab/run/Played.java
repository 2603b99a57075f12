package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;
import org.hoardlab.cli.Main;
import org.hoardlab.testing.ResultReader;
import org.hoardlab.testing.Scenarios;

/** A scenario that has been run through the command line, and its result files. */
record Played(int status, String out, String err, Path results) implements ResultReader {
  /** Runs the scenario in simulation, and expects that to succeed. */
  static Played simulate(Path folder, String yaml, String... options) {
    return run(
            write(folder, yaml),
            folder,
            Stream.concat(Stream.of("--backend", "sim"), Stream.of(options)).toArray(String[]::new))
        .succeeded();
  }

  static Played run(Path scenario, Path folder, String... options) {
    Path results = folder.resolve("results-" + UUID.randomUUID());
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(
                Stream.of("run", scenario.toString(), "--verbose", "--out", results.toString()),
                Stream.of(options))
            .toArray(String[]::new);
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), args);
    return new Played(status, out.toString(), err.toString(), results);
  }

  static Path write(Path folder, String yaml) {
    return Scenarios.write(folder, yaml);
  }

  static Path example(String name) {
    return Path.of("..", "examples", name + ".yaml");
  }

  Played succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }
}
