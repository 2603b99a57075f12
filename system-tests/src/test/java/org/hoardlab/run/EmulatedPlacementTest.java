package org.hoardlab.run;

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
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Placement, far stations and the order of keys change no view or hit in emulation either. */
@Timeout(300)
class EmulatedPlacementTest {
  @TempDir Path folder;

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
        .isEqualTo(viewsAndHits(Played.simulate(folder, yaml(town))));
  }

  private static List<String> viewsAndHits(Played run) {
    return run.rows("requests").stream()
        .map(
            row ->
                row.get("device") + " " + row.get("url") + " " + row.get("source").equals("hoard"))
        .sorted()
        .toList();
  }
}
