package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A run's result files, and what the scenarios that run on every backend must show in them. */
record ResultFiles(Path folder) {
  /** Two variants of a crowd that is small enough for a kernel with one CPU. */
  static final String SMALL_CROWD =
      """
      format: 1
      web:
        generate: {pages: 200, mean-size: 10KB, embedded: 2}
      stations:
        platform: {at: [0, 0], range: 60m, area: 600m}
      hoarding: {warm-up: 50}
      devices:
        crowd: {count: 8, cache: 150KB, start: platform, script: [wait: 2min]}
      variants:
        push: {delivery: push}
        hybrid: {delivery: hybrid}
      """;

  static Path example(String name) {
    return Path.of("..", "examples", name).toAbsolutePath().normalize();
  }

  JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
  }

  List<CSVRecord> rows(String table) throws IOException {
    try (CSVParser csv =
        CSVParser.parse(
            folder.resolve(table + ".csv"), UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return csv.getRecords();
    }
  }

  void isCompleteOn(String backend) throws IOException {
    assertThat(summary().get("backend").asText()).isEqualTo(backend);
    assertThat(summary().get("complete").asBoolean()).isTrue();
  }

  void isIncompleteBecause(String warning) throws IOException {
    assertThat(summary().get("complete").asBoolean()).isFalse();
    assertThat(summary().get("warnings").toString()).contains(warning);
  }

  void showsWhatNeighboursStates() throws IOException {
    assertThat(rows("requests"))
        .extracting(row -> row.get("device") + " " + row.get("url") + " " + row.get("source"))
        .containsExactlyInAnyOrder(
            "scout /gate cellular",
            "scout /tower cellular",
            "follower /gate hoard",
            "follower /tower hoard",
            "follower /cellar failed",
            "shopper /gate failed");
    assertThat(rows("sessions"))
        .extracting(row -> row.get("event") + " " + row.get("station"))
        .containsExactlyInAnyOrder("uploaded market", "forwarded market", "learned castle");
  }

  /** Every device has its hoard, and most of it came by broadcast. */
  void showsTheSmallCrowdServedByBroadcast() throws IOException {
    for (String variant : List.of("push", "hybrid")) {
      List<CSVRecord> visits =
          rows("visits").stream().filter(row -> row.get("variant").equals(variant)).toList();
      assertThat(visits).as(variant).hasSize(8).allMatch(row -> row.get("complete").equals("true"));
      assertThat(sum(visits, "bytes_pushed"))
          .as(variant)
          .isGreaterThan(sum(visits, "bytes_pulled"));
      assertThat(sum(visits, "bytes_pushed") + sum(visits, "bytes_pulled"))
          .as(variant)
          .isGreaterThan(8 * 100_000);
    }
  }

  private static long sum(List<CSVRecord> rows, String column) {
    return rows.stream().mapToLong(row -> Long.parseLong(row.get(column))).sum();
  }
}
