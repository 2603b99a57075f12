package org.hoardlab.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads the tables and the summary that a run has written. */
public interface ResultReader {
  /** The run's result folder. */
  Path results();

  default String text(String file) {
    try {
      return Files.readString(results().resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows of a table in which each named column has the value after its name. */
  default List<CSVRecord> rows(String table, String... where) {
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

  default List<String> column(String table, String column, String... where) {
    return rows(table, where).stream().map(row -> row.get(column)).toList();
  }

  default List<Double> numbers(String table, String column, String... where) {
    return column(table, column, where).stream().map(Double::valueOf).toList();
  }

  /** A device's page views, each as in "/gate hoard". */
  default List<String> views(String device) {
    return rows("requests", "device", device).stream()
        .map(row -> row.get("url") + " " + row.get("source"))
        .toList();
  }

  /** What happened to sessions, each as in "scout#1 learned castle", sorted. */
  default List<String> sessions() {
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

  default JsonNode summary() {
    try {
      return new ObjectMapper().readTree(text("summary.json"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A figure of the summary's variant at that place, as in "/latency_ms/mean". */
  default double figure(int variant, String pointer) {
    JsonNode value = summary().at("/variants/" + variant + pointer);
    if (!value.isNumber()) {
      throw new AssertionError(pointer + " is not a number in variant " + variant);
    }
    return value.asDouble();
  }
}
