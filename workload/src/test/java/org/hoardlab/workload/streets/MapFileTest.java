package org.hoardlab.workload.streets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.hoardlab.geometry.LatLon;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.units.Point;
import org.hoardlab.workload.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapFileTest {
  private static final LatLon MONACO = new LatLon(43.7370, 7.4220);

  @TempDir Path folder;

  private MapFile read(String text) {
    return MapFile.read(Fixtures.save(folder.resolve("map"), text), Optional.empty());
  }

  private static double haversine(LatLon a, LatLon b) {
    double north = Math.sin(Math.toRadians(b.latitude() - a.latitude()) / 2);
    double east = Math.sin(Math.toRadians(b.longitude() - a.longitude()) / 2);
    return 2
        * 6_371_000
        * Math.asin(
            Math.sqrt(
                north * north
                    + Math.cos(Math.toRadians(a.latitude()))
                        * Math.cos(Math.toRadians(b.latitude()))
                        * east
                        * east));
  }

  @Test
  void distancesInATownAreThoseOfTheGreatCircle() {
    Random random = new Random(1);
    for (LatLon origin : List.of(MONACO, new LatLon(78, 15), new LatLon(-17, 179.95))) {
      Supplier<LatLon> nearby =
          () ->
              new LatLon(
                  origin.latitude() + random.nextDouble(-0.3, 0.3),
                  Math.IEEEremainder(origin.longitude() + random.nextDouble(-0.3, 0.3), 360));
      for (int i = 0; i < 200; i++) {
        LatLon a = nearby.get();
        LatLon b = nearby.get();

        assertThat(origin.project(a).distanceTo(origin.project(b)))
            .isCloseTo(haversine(a, b), withinPercentage(0.002));
      }
    }
    assertThat(MONACO.project(new LatLon(43.738, 7.421)).distanceTo(new Point(-80.3, 111.2)))
        .isLessThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({"monaco.osm.gz, 30", "helsinki.osm.pbf, 50"})
  void realTownHasStreetsAndSights(String name, int leastKilometres) {
    MapFile town = MapFile.read(Fixtures.data("maps/" + name), Optional.empty());

    assertThat(town.map().length()).isBetween(leastKilometres * 1e3, 200e3);
    assertThat(town.sights()).hasSizeGreaterThan(10);
    assertThat(town.map().way(town.sights().get(0), town.sights().get(9))).hasSizeGreaterThan(2);
    assertThat(town.credit()).contains("OpenStreetMap");
  }

  @Test
  void onlyWalkableWaysOfOpenStreetMapCountAndTheRestIsCounted() {
    MapFile town =
        read(
            """
        <osm>
        <way id='1'><nd ref='1'/><nd ref='2'/><nd ref='9'/><tag k='highway' v='steps'/></way>
        <way id='2'><nd ref='2'/><nd ref='3'/><tag k='highway' v='motorway'/></way>
        <way id='3'><nd ref='2'/><nd ref='3'/><tag k='highway' v='service'/><tag k='access' v='private'/></way>
        <way id='4'><nd ref='2'/><nd ref='3'/><tag k='waterway' v='river'/></way>
        <node id='1' lat='48' lon='9'/><node id='2' lat='48.001' lon='9'><tag k='tourism' v='museum'/></node>
        <node id='3' lat='48.01' lon='9'><tag k='historic' v='castle'/></node>
        </osm>
        """);

    assertThat(town.map().length()).isCloseTo(111.2, within(0.1));
    assertThat(town.sights()).containsExactly(town.map().junctions().get(1));
    assertThat(town.warnings())
        .extracting(Problem::line, Problem::cause)
        .containsExactly(
            Assertions.tuple(3L, "left out roads that cannot be walked: 2"),
            Assertions.tuple(2L, "left out parts of ways whose nodes the file lacks: 1"),
            Assertions.tuple(0L, "left out sights that are far from the streets: 1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LINESTRING (9 48, 9 48.001)",
        "id;name;geom\n1;Point (north);\"SRID=4326;LineStringZ (9 48 0, 9 48.001 0)\"",
        "SRID=3857;LINESTRING (1001875.417 6106854.835, 1001875.417 6107021.201)",
        "{\"features\": [{\"geometry\": {\"coordinates\": [[[9, 48], [9, 48.001, 5]]], \"type\": \"MultiLineString\"}}], \"type\": \"FeatureCollection\"}"
      })
  void degreesAndWebMercatorBecomeTrueMetres(String text) {
    assertThat(read(text).map().junctions().get(1).distanceTo(new Point(0, 111.2))).isLessThan(0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LINESTRING (50 0.4, 50 50) | 100",
        "LINESTRING (50 -50, 50 50) | 100",
        "LINESTRING (100 0, 100 50, 50 50, 50 0) | 100",
        "LINESTRING (100 0, 100 -50, 50 -50, 50 50) | 300"
      })
  void streetsThatTouchAreJoinedButABridgeIsNot(String street, double metres) {
    List<Point> way =
        new ArrayList<>(
            read("LINESTRING (0 0, 100 0)\n" + street)
                .map()
                .way(new Point(0, 0), new Point(50, 50)));
    way.add(0, new Point(0, 0));

    assertThat(
            IntStream.range(1, way.size())
                .mapToDouble(i -> way.get(i - 1).distanceTo(way.get(i)))
                .sum())
        .isCloseTo(metres, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'highway': 'path'                    | 'waterway': 'river', 'highway': null          | 100
          'highway': 'path'                    | 'highway': 'trunk', 'sidewalk:left': 'yes'    | 300
          'highway': 'path'                    | 'highway': 'trunk', 'sidewalk:both': 'separate' | 100
          'HIGHWAY': 'Path'                    | 'HIGHWAY': 'trunk', 'SIDEWALK_RIGHT': 'yes'   | 300
          'tags': {'highway': 'path'}          | 'tags': {'railway': 'rail'}                   | 100
          'highway': ['path', 'steps']         | 'highway': ['motorway', 'trunk']              | 100
          'fclass': 'track_grade1'             | 'fclass': 'motorway'                          | 100
          'highway': 'path'                    | 'highway': 'path', 'other_tags': '~foot~=>~no~' | 100
          'HIGHWAY': 'A 8'                     | 'name': 'High Street'                         | 300
          """)
  void exportOfOpenStreetMapKeepsOnlyWhatCanBeWalked(String first, String second, double metres) {
    String feature =
        "{'type': 'Feature', 'properties': {%s}, 'geometry': {'type': 'LineString', 'coordinates': [[0, 0], %s]}}\n";
    String text = feature.formatted(second, "[0, 200]") + feature.formatted(first, "[100, 0]");
    MapFile town = read(text.replace('\'', '"').replace("~", "\\\""));

    assertThat(town.map().length()).isEqualTo(metres);
    assertThat(town.warnings()).hasSize(metres == 300 ? 0 : 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t"})
  void tableOfOpenStreetMapKeepsOnlyWhatCanBeWalked(String delimiter) {
    String table =
        """
        name|WKT|Highway|foot
        "A, B"|"LINESTRING (0 0, 100 0)"|path|
        |"LINESTRING (0 0, 0 200)"||
        |"LINESTRING (0 0, 0 -400)"|path|no
        """;

    assertThat(read(table.replace("|", delimiter)).map().length()).isEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'elements': [{'type': 'way', 'nodes': [1, 2, 3], 'geometry': [{'lat': 48, 'lon': 9}, {'lat': 48.001, 'lon': 9}, null], 'tags': {'highway': 'path'}}]}",
        "{'elements': [{'geometry': [{'lat': 48, 'lon': 9}, {'lat': 48.001, 'lon': 9}], 'tags': {'highway': 'path'}, 'type': 'way'}]}",
        "<osm><way id='1'><nd lat='48' lon='9'/><nd lat='48.001' lon='9'/><tag k='highway' v='path'/></way></osm>"
      })
  void wayMayHoldThePlacesOfItsNodes(String text) {
    assertThat(read(text.replace('\'', '"')).map().length()).isCloseTo(111.2, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"elements\": [], \"remark\": \"runtime error: Query timed out\"}",
        "<osm><remark> runtime error: Query timed out </remark></osm>"
      })
  void answerThatOverpassCutShortIsRefused(String text) {
    assertThatThrownBy(() -> read(text))
        .hasMessageContaining("is not whole")
        .hasMessageContaining("timed out");
  }

  @Test
  void partThatTouchesNothingIsCounted() {
    assertThat(read("LINESTRING (0 0, 500 0, 1000 0)\nLINESTRING (0 5, 0 255)").warnings())
        .singleElement()
        .asString()
        .endsWith(": 1, with 0.25 of 1.25 km");
  }

  @Test
  void noExternalEntityIsRead() {
    Path secret = Fixtures.save(folder.resolve("secret.txt"), "classified");

    assertThatThrownBy(
            () ->
                read("<!DOCTYPE osm [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><osm>&e;</osm>"))
        .hasMessageContaining("DOCTYPE")
        .hasMessageNotContaining("classified");
  }

  @Test
  void fileThatIsTooLargeIsRefusedBeforeItIsParsed() throws IOException {
    Path file = Fixtures.save(folder.resolve("large.osm"), "<osm><not xml");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(301_000_000);
    }

    assertThatThrownBy(() -> MapFile.read(file, Optional.empty()))
        .hasMessageContaining("limit of 300MB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<?xml version='1.0'?><!-- x --><kml xmlns='k'> | KML",
        "<net version='1.9'> | SUMO network",
        "{\"type\": \"Topology\"} | TopoJSON",
        "<gpx/> | GPX"
      })
  void otherFormatIsRefusedByItsName(String text, String name) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name);
  }
}
