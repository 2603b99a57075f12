package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.hoardlab.testing.ResultReader;

/** A run's result files, and what the scenarios that run on every backend must show in them. */
record ResultFiles(Path folder) implements ResultReader {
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

  /**
   * A device pings over LTE, in a dead zone and over Wi-Fi. It, its station and its server are on
   * different nodes.
   */
  static final String SHORT_COMMUTE =
      """
      format: 1
      duration: 6s
      links: {wlan: {profile: wifi-n, scan: 0s, join: 0s}, cellular: lte}
      stations: {office: {at: [900, 0], range: 50m}}
      dead-zones: [{at: [500, 0], radius: 400m}]
      servers: {api: {run: iperf3 --server}}
      devices:
        phone:
          run: ./client.sh ping
          script:
            - wait: 2s
            - walk: {to: [500, 0], speed: 10000m/s}
            - wait: 2s
            - walk: {to: office, speed: 10000m/s}
      cluster: {nodes: 2, place: {phone: 1, office: 2, api: 1}}
      """;

  /** Writes {@link #SHORT_COMMUTE} and its program into a new folder, and returns the scenario. */
  static Path writeShortCommute(Path folder) throws IOException {
    Lab.assumeInstalled("iperf3", "ping");
    Path client = Files.createDirectories(folder).resolve("client.sh");
    Files.writeString(client, "#!/bin/sh\necho \"I am $HOARDLAB_DEVICE\"\nexec $1 -i 0.2 api\n");
    assertThat(client.toFile().setExecutable(true, false)).isTrue();
    return Files.writeString(folder.resolve("commute.yaml"), SHORT_COMMUTE);
  }

  static Path example(String name) {
    return Path.of("..", "examples", name).toAbsolutePath().normalize();
  }

  @Override
  public Path results() {
    return folder;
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

  void showsTheShortCommute() throws IOException {
    assertThat(rows("programs"))
        .extracting(row -> row.get("device") + " " + row.get("exit") + " " + row.get("stopped"))
        .containsExactly("phone 143 true");
    List<CSVRecord> flows = rows("flows");
    assertThat(flows)
        .extracting(row -> row.get("radio") + " " + row.get("remote"))
        .containsExactly("cellular api", "wlan api");
    assertThat(flows).allMatch(row -> Long.parseLong(row.get("packets_down")) > 0);
    assertThat(sum(flows, "drops_up")).isPositive();
    String output = Files.readString(folder.resolve("output/phone.log"));
    List<Double> roundTrips =
        Pattern.compile("time=(\\S+)")
            .matcher(output)
            .results()
            .map(it -> Double.valueOf(it.group(1)))
            .toList();
    assertThat(output).startsWith("I am phone");
    assertThat(roundTrips.get(0)).isGreaterThanOrEqualTo(70);
    assertThat(Collections.min(roundTrips)).isBetween(4.0, 69.0);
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

  static long sum(List<CSVRecord> rows, String column) {
    return rows.stream().mapToLong(row -> Long.parseLong(row.get(column))).sum();
  }
}
