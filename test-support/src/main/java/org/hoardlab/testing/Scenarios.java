package org.hoardlab.testing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Writes scenarios, and changes them in ways that must not affect their results. */
public final class Scenarios {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES, JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .build();
  private static final List<String> AGENTS =
      List.of("directory", "west", "east", "guests", "guests-1", "locals");

  private Scenarios() {}

  /** Writes a scenario to a new file in the folder, adding its format and a name. */
  public static Path write(Path folder, String yaml) {
    try {
      return Files.writeString(
          Files.createTempFile(folder, "scenario", ".yaml"), "format: 1\nname: test\n" + yaml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds one to three stations and zones, 50 km or more from the origin. */
  public static ObjectNode withFarPlaces(ObjectNode town, Random random) {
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

  /** Pins some agents to random nodes. The town must have the agents in {@link #AGENTS}. */
  public static ObjectNode placed(ObjectNode town, Random random) {
    ObjectNode changed = town.deepCopy();
    int nodes = 2 + random.nextInt(2);
    ObjectNode place =
        changed.withObjectProperty("cluster").put("nodes", nodes).withObjectProperty("place");
    AGENTS.stream()
        .filter(agent -> random.nextBoolean())
        .forEach(agent -> place.put(agent, 1 + random.nextInt(nodes)));
    return changed;
  }

  /** Puts the keys of every mapping in a random order. */
  public static JsonNode shuffled(JsonNode node, Random random) {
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

  public static String yaml(JsonNode town) {
    return town.properties().stream()
        .map(entry -> entry.getKey() + ": " + entry.getValue())
        .collect(Collectors.joining("\n"));
  }

  public static ObjectNode json(String text) {
    try {
      return (ObjectNode) JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
