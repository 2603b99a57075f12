package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the warning that variants see different pages against the pages that they do see. */
class DifferentPagesIT {
  private static final String TOWN =
      """
      duration: 30min
      web: {generate: {pages: 200, mean-size: 4KB}}
      stations: {gate: {at: [0, 0], area: 400m}}
      zones: {park: {at: [0, 1000], radius: 200m}}
      hoarding: {warm-up: 5}
      devices:
        walkers: {count: 3, profiles: {art: 1}, move: {random-waypoint: {within: {at: gate, radius: 300m}}}}
        readers:
          count: 2
          profiles: {food: 1}
          script: [request: /map, walk: {to: [0, 1000], speed: 10m/s}, browse: 20min]
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          seed: 2 | their seeds differ
          web.generate.pages: 300 | their webs differ
          browsing.revisit: 10% | their browsing settings differ
          devices.walkers.profiles: {art: 1, music: 1} | they name different profiles
          devices.walkers.profiles: {food: 1}, devices.readers.profiles: {art: 1} | the users of 'readers' have different profiles
          devices.walkers.count: 4 | different devices view pages
          devices.readers.script.0.request: /menu | the users of 'readers' have different requests
          duration: 25min | the users of 'walkers' browse for different lengths
          stations.gate.area: 100m | the users of 'walkers' browse in different zones or hoarding areas
          stations: {tower: {at: [100, 0]}} | the users of 'walkers' browse in different zones or hoarding areas
          zones: {lake: {at: [0, 1000], radius: 50m}} | the users of 'readers' browse in different zones
          devices.readers.script.1.walk.to: [0, 700], devices.readers.script.1.walk.speed: 7m/s | the users of 'readers' browse in different zones
          """)
  void variantsThatSeeDifferentPagesAreNamedWithTheCause(String change, String cause) {
    Simulated run = compare(TOWN, change);
    String warning = "see different pages, because " + cause;

    assertThat(views(run, "b")).isNotEqualTo(views(run, "a"));
    assertThat(run.warnings()).contains("'a' and 'b' " + warning);
    assertThat(run.summary().get("warnings").toString()).contains(warning);
    assertThat(run.text("report.html")).contains("see different pages");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "delivery: push, links.cellular: lte, energy: lte, prefetch: markov",
        "devices.walkers.cache: 50KB, hoarding: {selector: lfu, warm-up: 9}",
        "stations.gate.range: 200m, cluster.nodes: 2, events: [{at: 1min, stop: gate}]",
        "stations: {far: {at: [50000, 0]}}, zones: {far: {at: [0, 50000], radius: 1km}}",
        "stations.gate.area: 350m",
        "stations: {passed: {at: [0, 600], area: 100m}}",
        "stations: {under-the-park: {at: [0, 1000], area: 100m}}",
        "devices.walkers.move.random-waypoint.speed: 3m/s",
        "devices: {idle: {script: [wait: 1min]}}"
      })
  void variantsThatSeeTheSamePagesGetNoWarning(String change) {
    Simulated run = compare(TOWN, change);

    assertThat(views(run, "b")).isNotEmpty().isEqualTo(views(run, "a"));
    assertThat(run.warnings()).doesNotContain("different pages");
  }

  @Test
  void farStationThatWidensTheBoxOfARandomWalkGetsAWarning() {
    Simulated run =
        compare(
            TOWN.replace("{at: gate, radius: 300m}", "areas"), "stations: {far: {at: [50000, 0]}}");

    assertThat(views(run, "b")).isNotEqualTo(views(run, "a"));
    assertThat(run.warnings()).contains("'walkers' browse in different zones or hoarding areas");
  }

  @Test
  void replayedUsersDependOnTheWarmUpButNotOnPlacesOrProfiles() throws IOException {
    Files.writeString(
        folder.resolve("log.csv"),
        IntStream.range(0, 40)
            .mapToObj(i -> "u" + i + "," + i + ",/" + i + ",1000\n")
            .collect(Collectors.joining("", "user,time,url,size\n", "")));
    String town =
        """
        web: {log: log.csv}
        stations: {gate: {at: [0, 0]}}
        hoarding: {warm-up: 50%}
        devices: {reader: {script: [browse: 5min]}}
        """;
    Simulated other = compare(town, "hoarding.warm-up: 80%");
    Simulated same =
        compare(town, "stations: {tower: {at: [9, 0]}}, devices.reader.profiles: {art: 1}");

    assertThat(views(other, "b")).isNotEqualTo(views(other, "a"));
    assertThat(other.warnings()).contains("leave different users of the log to replay");
    assertThat(views(same, "b")).isEqualTo(views(same, "a"));
    assertThat(same.warnings()).doesNotContain("different pages");
  }

  private Simulated compare(String town, String change) {
    return Simulated.run(folder, town + "variants: {a: {}, b: {" + change + "}}");
  }

  private static List<String> views(Simulated run, String variant) {
    return run.rows("requests", "variant", variant).stream()
        .map(row -> row.get("device") + " " + row.get("url"))
        .sorted()
        .toList();
  }
}
