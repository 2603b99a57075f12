package org.hoardlab.run;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes what must not matter in random towns, and expects the same views and hits. */
@Timeout(300)
class InvarianceTest {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES, JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .build();
  private static final List<String> AGENTS =
      List.of("directory", "west", "east", "guests", "guests-1", "locals");

  @TempDir Path folder;

  @Test
  void sevenFarStationsChangeNoClickAndNoFigure() throws URISyntaxException {
    Played run = farStations("repeat=2");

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
  void amongOnePlaceAStationHasTheFiguresOfTheFirstRelease() throws URISyntaxException {
    Played run = farStations("repeat=1", "browsing.places=1");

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

  /** The users browse long after they have their hoards, so no hit depends on the host's speed. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void emulationOnAnyNodesHasTheViewsAndHitsOfSimulation(int seed) {
    Random random = new Random(seed);
    ObjectNode town =
        json(
            """
            {seed: %s, web: {generate: {pages: 60, 'mean-size': '4KB', embedded: 0}},
             links: {wlan: 'wlan-g', cellular: {profile: 'lte', rtt: '5ms'}},
             stations: {west: {at: [0, 0]}, east: {at: [600, 0]}},
             hoarding: {'warm-up': 20},
             devices: {
               guests: {count: 2, cache: '40KB', start: 'west', profiles: {art: 1},
                        script: [{wait: '10min'}, {walk: {to: [300, 0]}}, {browse: '5min'}]},
               locals: {cache: '40KB', start: 'east', profiles: {food: 1},
                        script: [{wait: '10min'}, {walk: {to: [700, 0]}}, {browse: '5min'}]}}}"""
                .formatted(seed));
    JsonNode changed = shuffled(placed(withFarPlaces(town, random), random), random);

    assertThat(viewsAndHits(Played.run(Played.write(folder, yaml(changed)), folder).succeeded()))
        .anyMatch(view -> view.endsWith("true"))
        .anyMatch(view -> view.endsWith("false"))
        .isEqualTo(viewsAndHits(simulate(town)));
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

  private static ObjectNode withFarPlaces(ObjectNode town, Random random) {
    ObjectNode changed = town.deepCopy();
    for (int i = random.nextInt(3); i >= 0; i--) {
      String name = (char) ('a' + random.nextInt(26)) + "-far";
      int x = 50_000 + random.nextInt(50_000);
      changed.withObjectProperty("stations").set(name, json("{at: [%s, 0]}".formatted(x)));
      changed
          .withObjectProperty("zones")
          .set(name, json("{at: [0, %s], radius: '1km'}".formatted(x)));
    }
    return changed;
  }

  private static ObjectNode placed(ObjectNode town, Random random) {
    ObjectNode changed = town.deepCopy();
    int nodes = 2 + random.nextInt(2);
    ObjectNode place =
        changed.withObjectProperty("cluster").put("nodes", nodes).withObjectProperty("place");
    AGENTS.stream()
        .filter(agent -> random.nextBoolean())
        .forEach(agent -> place.put(agent, 1 + random.nextInt(nodes)));
    return changed;
  }

  private static JsonNode shuffled(JsonNode node, Random random) {
    if (node.isArray()) {
      return JSON.createArrayNode()
          .addAll(node.valueStream().map(it -> shuffled(it, random)).toList());
    } else if (!node.isObject()) {
      return node;
    }
    List<Map.Entry<String, JsonNode>> entries = new ArrayList<>(node.properties());
    Collections.shuffle(entries, random);
    ObjectNode copy = JSON.createObjectNode();
    entries.forEach(entry -> copy.set(entry.getKey(), shuffled(entry.getValue(), random)));
    return copy;
  }

  private Played farStations(String... settings) throws URISyntaxException {
    Path file = Path.of(requireNonNull(getClass().getResource("far-stations.yaml")).toURI());
    Stream<String> options =
        Stream.concat(Stream.of("--backend=sim"), Stream.of(settings).map(it -> "--set=" + it));
    return Played.run(file, folder, options.toArray(String[]::new)).succeeded();
  }

  private Played simulate(JsonNode town) {
    return Played.simulate(folder, yaml(town));
  }

  private static void assertSame(Played actual, Played expected, String... tables) {
    for (String table : tables) {
      assertThat(rows(actual, table)).as(table).isNotEmpty().isEqualTo(rows(expected, table));
    }
  }

  /** A table's rows, without the columns that tell which trial they are of. */
  private static List<String> rows(Played run, String table, String... where) {
    return run.rows(table, where).stream()
        .map(
            row -> {
              Map<String, String> cells = row.toMap();
              cells.keySet().removeAll(List.of("trial", "variant"));
              return cells.toString();
            })
        .toList();
  }

  private static List<String> viewsAndHits(Played run) {
    return run.rows("requests").stream()
        .map(
            row ->
                row.get("device") + " " + row.get("url") + " " + row.get("source").equals("hoard"))
        .sorted()
        .toList();
  }

  private static String yaml(JsonNode town) {
    return town.properties().stream()
        .map(entry -> entry.getKey() + ": " + entry.getValue())
        .collect(Collectors.joining("\n"));
  }

  private static ObjectNode json(String text) {
    try {
      return (ObjectNode) JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
