package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.testing.Scenarios.json;
import static org.hoardlab.testing.Scenarios.placed;
import static org.hoardlab.testing.Scenarios.shuffled;
import static org.hoardlab.testing.Scenarios.withFarPlaces;
import static org.hoardlab.testing.Scenarios.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes what must not matter in random towns, and expects the same views and hits. */
@Timeout(300)
class InvarianceIT {
  @TempDir Path folder;

  @Test
  void sevenFarStationsChangeNoClickAndNoFigure() {
    Simulated run = farStations("repeat=2");

    for (String table : List.of("requests", "transfers", "runs")) {
      assertThat(rows(run, table, "variant", "with-far"))
          .as(table)
          .isNotEmpty()
          .isEqualTo(rows(run, table, "variant", "alone"));
    }
    assertThat(run.summary().get("warnings").toString()).doesNotContain("different pages");
  }

  /** These are the figures of release 0.1.0 for the variant with one station. */
  @Test
  void amongOnePlaceAStationHasTheFiguresOfTheFirstRelease() {
    Simulated run = farStations("repeat=1", "browsing.places=1");

    assertThat(run.column("runs", "requests")).containsExactly("383", "383");
    assertThat(run.column("runs", "hits")).containsExactly("117", "117");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void orderOfKeysChangesNothing(int seed) {
    Random random = new Random(seed);
    ObjectNode town = town(seed, random);

    assertSame(simulate(shuffled(town, random)), simulate(town), "requests", "transfers", "runs");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void farStationsAndZonesChangeNothing(int seed) {
    Random random = new Random(seed);
    ObjectNode town = town(seed, random);

    assertSame(
        simulate(withFarPlaces(town, random)), simulate(town), "requests", "transfers", "runs");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void groupAtAFarStationChangesNobodyElsesViews(int seed) {
    ObjectNode town = town(seed, new Random(seed));
    ObjectNode larger = town.deepCopy();
    larger.withObjectProperty("stations").set("abbey", json("{at: [50000, 0]}"));
    larger
        .withObjectProperty("devices")
        .set("abbots", json("{count: 2, start: 'abbey', profiles: {art: 1, food: 9}}"));

    assertThat(rows(simulate(larger), "requests"))
        .filteredOn(row -> !row.contains("abbots"))
        .isEqualTo(rows(simulate(town), "requests"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void placementOfAgentsChangesNothingInSimulation(int seed) {
    Random random = new Random(seed);
    ObjectNode town = town(seed, random);

    assertSame(simulate(placed(town, random)), simulate(town), "requests", "transfers", "runs");
  }

  /**
   * Ranges, areas and zones overlap, and both groups start at once, equally near to both stations.
   */
  private static ObjectNode town(int seed, Random random) {
    ObjectNode town =
        json(
            """
            {seed: %s, duration: '12min', delivery: '%s', prefetch: '%s',
             web: {generate: {pages: 150, 'mean-size': '8KB', 'min-links': 3}},
             links: {wlan: {profile: 'wlan', loss: '1%%'}, cellular: 'umts'},
             stations: {west: {at: [-50, 0], range: '80m', area: '%sm'},
                        east: {at: [50, 0], range: '80m', area: '%sm'}},
             hoarding: {'warm-up': 15, epoch: '4min'},
             devices: {
               guests: {count: 3, cache: '100KB', start: [0, 0], profiles: {art: 2, food: 1},
                        move: {'random-waypoint': {within: {at: [0, 0], radius: '300m'}, pause: '20s'}}},
               locals: {count: 2, cache: '100KB', start: [0, 0], profiles: {food: 1},
                        script: [{browse: '1min'}, {walk: {to: [%s, 150], browse: true}},
                                 {profiles: {art: 1}}, {browse: '5min'}]}}}"""
                .formatted(
                    seed,
                    List.of("pull", "push", "hybrid").get(seed % 3),
                    List.of("markov", "none", "session-cluster", "acme").get(seed % 4),
                    100 + random.nextInt(200),
                    100 + random.nextInt(200),
                    random.nextInt(400) - 200));
    if (seed % 2 == 1) {
      town.set(
          "zones",
          json("{park: {at: [0, 40], radius: '90m'}, lake: {at: [0, 90], radius: '90m'}}"));
    }
    return town;
  }

  private Simulated farStations(String... settings) {
    return Simulated.runFile(
        folder, Path.of("src/test/resources/cases/runs/far-stations.yaml"), settings);
  }

  private Simulated simulate(JsonNode town) {
    return Simulated.run(folder, yaml(town));
  }

  private static void assertSame(Simulated actual, Simulated expected, String... tables) {
    for (String table : tables) {
      assertThat(rows(actual, table)).as(table).isNotEmpty().isEqualTo(rows(expected, table));
    }
  }

  /** A table's rows, without the columns that tell which trial they are of. */
  private static List<String> rows(Simulated run, String table, String... where) {
    return run.rows(table, where).stream()
        .map(
            row -> {
              Map<String, String> cells = row.toMap();
              cells.keySet().removeAll(List.of("trial", "variant"));
              return cells.toString();
            })
        .toList();
  }
}
