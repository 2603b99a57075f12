package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hoardlab.cli.Main;

/** A scenario that has been run through the command line, and its result files. */
record Played(int status, String out, String err, Path results) {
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
    try {
      return Files.writeString(
          Files.createTempFile(folder, "scenario", ".yaml"), "format: 1\nname: test\n" + yaml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path example(String name) {
    return Path.of("..", "examples", name + ".yaml");
  }

  Played succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  String text(String file) {
    try {
      return Files.readString(results.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows of a table in which each named column has the value after its name. */
  List<CSVRecord> rows(String table, String... where) {
    try (CSVParser csv =
        CSVParser.parse(text(table + ".csv"), CSVFormat.DEFAULT.builder().setHeader().get())) {
      return csv.stream()
          .filter(
              row ->
                  IntStream.range(0, where.length / 2)
                      .allMatch(i -> row.get(where[2 * i]).equals(where[2 * i + 1])))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<String> column(String table, String column, String... where) {
    return rows(table, where).stream().map(row -> row.get(column)).toList();
  }

  List<Double> numbers(String table, String column, String... where) {
    return column(table, column, where).stream().map(Double::valueOf).toList();
  }

  /** A device's page views, each as in "/gate hoard". */
  List<String> views(String device) {
    return rows("requests", "device", device).stream()
        .map(row -> row.get("url") + " " + row.get("source"))
        .toList();
  }

  /** What happened to sessions, each as in "scout#1 learned castle", sorted. */
  List<String> sessions() {
    return rows("sessions").stream()
        .map(
            row ->
                String.join(
                        " ",
                        row.get("session"),
                        row.get("event"),
                        row.get("station"),
                        row.get("neighbour"))
                    .strip())
        .sorted()
        .toList();
  }

  JsonNode summary() {
    try {
      return new ObjectMapper().readTree(text("summary.json"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A figure of the summary's variant at that place, as in "/latency_ms/mean". */
  double figure(int variant, String pointer) {
    JsonNode value = summary().at("/variants/" + variant + pointer);
    assertThat(value.isNumber()).as(pointer).isTrue();
    return value.asDouble();
  }
}
