package org.hoardlab.workload.mobility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hoardlab.workload.Fixtures.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hoardlab.geometry.Leg;
import org.hoardlab.input.BadInputException;
import org.hoardlab.plugin.Settings;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.hoardlab.workload.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TracesTest {
  private static final long SECOND = 1_000_000_000;
  private static final Seed SEED = new Seed(1);

  @TempDir Path folder;

  @Test
  void laterSetdestInterruptsTheWalkWhateverTheOrderOfLines() {
    Movement movement =
        first(
            read(
                "ns2",
                save(
                    """
                $ns_ at 20 "$node_(3) setdest 20 30 3"
                $god_ set-dist 1 2 1
                $ns_ at 10 "$node_(3) setdest 100 0 2"
                $node_(3) set X_ 0
                $node_(3) set Y_ 0
                """)));
    assertThat(movement.legs())
        .containsExactly(
            new Leg(new Point(0, 0), new Point(20, 0), 10 * SECOND, 20 * SECOND),
            new Leg(new Point(20, 0), new Point(20, 30), 20 * SECOND, 30 * SECOND));
  }

  @Test
  void startShiftsATrackAndOnlyAPlannedOneIsARoute() {
    Path file = save("#3D\n0 1 1 9 5 1 1 9 15 11,0 1 9\n");
    Traces traces = read("bonnmotion", file);
    assertThat(
            new TraceFormat.Bonnmotion()
                .open(new Settings(Map.of("file", file, "planned", true)))
                .movement("a", 0, SEED, new Point(100, 0))
                .route(0, Long.MAX_VALUE))
        .containsExactly(new Leg(new Point(100, 0), new Point(110, 0), 5 * SECOND, 15 * SECOND));
    assertThat(first(traces).route(0, Long.MAX_VALUE)).isEmpty();
    assertThatThrownBy(() -> traces.movement("b", 1, SEED, null))
        .hasMessageContaining("has no track for b");
  }

  /** At 60° north a degree is 111,412 m to the north and 55,800 m to the east. */
  @Test
  void gpxIsProjectedToMetresAndATrackBackInTimeIsAnotherPerson() {
    Traces traces =
        read(
            "gpx",
            save(
                "<gpx><trk><trkseg>"
                    + fix("60", "10", "10:00:00Z")
                    + "</trkseg></trk><trk><trkseg>"
                    + fix("60.01", "10.01", "12:10:00+02:00")
                    + "</trkseg></trk><trk><trkseg>"
                    + fix("60", "10", "10:00:00")
                    + "</trkseg></trk></gpx>"));
    assertThat(traces.size()).isEqualTo(2);
    assertThat(first(traces).positionAt(300 * SECOND).distanceTo(new Point(279.0, 557.06)))
        .isLessThan(0.05);
  }

  /** The properties give any JDK the limits that JDK 25 has by default. */
  @Test
  void gpxMayHoldAnyNumberOfEscapes() {
    List<String> limits =
        List.of(
            "jdk.xml.totalEntitySizeLimit",
            "jdk.xml.maxGeneralEntitySizeLimit",
            "jdk.xml.entityReplacementLimit");
    String name = "<name a='&lt;'>&amp;&#233;</name>".repeat(110_000);
    Path file = save("<gpx><trk>" + name + fix("60", "10", "10:00:00Z") + "</trk></gpx>");
    limits.forEach(limit -> System.setProperty(limit, "100000"));
    try {
      assertThat(read("gpx", file).size()).isEqualTo(1);
    } finally {
      limits.forEach(System::clearProperty);
    }
  }

  @Test
  void gpxResolvesNoExternalEntity() {
    Path secret = Fixtures.save(folder.resolve("secret.txt"), "classified");
    Path file =
        save(
            "<!DOCTYPE gpx [<!ENTITY e SYSTEM '"
                + secret.toUri()
                + "'>]><gpx><trk><trkpt lat='1' lon='1'><time>&e;</time></trkpt></trk></gpx>");
    assertThatThrownBy(() -> read("gpx", file))
        .hasMessageContaining("DOCTYPE")
        .hasMessageNotContaining("classified");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "ns2 | ~puts hello | :2: left out lines that neither place nor move a node: 1",
        "ns2 | $node_(0) set X_ NaN | :1: left out lines with a bad time, place or speed: 1",
        "bonnmotion | 0 1 1~0 1 1 5 2 | :2: 5 numbers do not make whole waypoints",
        "gpx | <gpx><trk>~<trkpt lat='1' lon='1'/></trk></gpx> | :2: left out points without a time",
        "gpx | <gpx><trkpt lat='91' lon='1'><time>0</time></trkpt></gpx> | a bad lat",
        "gpx | <gpx>~<trk></gpx> | :2: is not well-formed XML",
        "gpx | <kml xmlns='k'/> | KML",
        "gpx | $GPGGA,123519,4807.038,N | NMEA",
        "gpx | <gpx><wpt lat='1' lon='1'/></gpx> | holds no track"
      })
  void badTraceIsRefusedWithLineAndCause(String format, String text, String message) {

    assertThatThrownBy(() -> read(format, save(text.replace('~', '\n'))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void oneScenarioInTwoFormatsGivesTheSamePositionsApartFromItsShift() {
    Traces own = read("bonnmotion", data("mobility/rwp_10.movements.gz"));
    Traces ns2 = read("ns2", data("mobility/rwp_10.ns_movements"));
    assertThat(List.of(own.size(), ns2.size())).containsOnly(10);
    for (int node = 0; node < 10; node++) {
      for (long time = 0; time <= 700 * SECOND; time += SECOND) {
        Point expected = own.movement("a", node, SEED, null).positionAt(time);
        assertThat(
                ns2.movement("a", node, SEED, null)
                    .positionAt(time)
                    .distanceTo(new Point(expected.x() + 10, expected.y() + 10)))
            .isLessThan(1e-6);
      }
    }
  }

  @Test
  void realTracesImportOrAreRefusedWithTheirCause() {
    assertThat(read("ns2", data("mobility/scen-670x670-50-600-20-2")).size()).isEqualTo(50);
    Traces lake = read("gpx", data("mobility/cerknicko-jezero.gpx"));
    assertThat(lake.size()).isOne();
    assertThat(first(lake).legs()).hasSizeBetween(290, 295);
    Path impossible = data("mobility/Mojstrovka.gpx");
    assertThatThrownBy(() -> read("gpx", impossible))
        .hasMessageContaining("the times are impossible");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 0 0 9 9000000 0 10 10 0 20 20 0",
        "0 0 0 9999 5 0 10 10 0 20 20 0",
        "0 9000000 0 0 0 0 10 10 0 20 20 0",
        "0 0 0 10 10 0 20 20 0 15 99 0",
        "0 0 0 5 x 0 10 10 0 20 20 0"
      })
  void oneBadPointIsLeftOutAndCounted(String waypoints) {
    Traces traces = read("bonnmotion", save(waypoints));

    assertThat(first(traces).legs())
        .extracting(Leg::to)
        .containsExactly(new Point(10, 0), new Point(20, 0));
    assertThat(traces.warnings()).singleElement().asString().endsWith(": 1");
  }

  @Test
  void firstPointWithAWrongDateDoesNotDelayTheWalk() {
    Traces traces =
        read(
            "gpx",
            save(
                "<gpx><trk>"
                    + fix("60", "10", "10:00:00Z").replace("2020", "2019")
                    + fix("60", "10", "10:00:00Z")
                    + fix("60.001", "10", "10:01:00Z")
                    + "</trk></gpx>"));

    assertThat(first(traces).legs()).extracting(Leg::arrive).containsExactly(60 * SECOND);
  }

  @Test
  void sumoInDegreesAndTheOneAreReadInMetresFromTheirFirstTime() {
    Traces sumo =
        read(
            "sumo",
            save(
                "<fcd-export><timestep time='08:00:00'><vehicle id='a' x='9.000001' y='48'/></timestep><timestep time='28810'><vehicle id='a' x='9.000001' y='48.001'/></timestep></fcd-export>"));
    assertThat(first(sumo).positionAt(5 * SECOND).distanceTo(new Point(0, 55.6))).isLessThan(0.1);

    Traces one = read("one", save("50 60 0 99 0 99\n50 b 1 1\n50 a 2 2\n60 b 11 1\n"));
    assertThat(one.size()).isEqualTo(2);
    assertThat(first(one).legs())
        .containsExactly(new Leg(new Point(1, 1), new Point(11, 1), 0, 10 * SECOND));
  }

  private static Traces read(String format, Path file) {
    return (Traces) Mobility.load().named(format).open(new Settings(Map.of("file", file)));
  }

  @Test
  void browsingEndsWithTheTrackHoweverLateItBegins() {
    Settings settings =
        new Settings(Map.of("file", save("0 0 0 10 5 5 30 5 5"), "keep-browsing", false));
    Movement movement =
        Mobility.load().named("bonnmotion").open(settings).movement("a", 0, SEED, null);

    assertThat(movement.delayedBy(SECOND).end()).isEqualTo(31 * SECOND);
    assertThat(first(read("bonnmotion", save("0 0 0"))).delayedBy(SECOND).end())
        .isEqualTo(Movement.ENDLESS);
  }

  private static String fix(String latitude, String longitude, String time) {
    return "<trkpt lat='%s' lon='%s'><time>2020-05-01T%s</time></trkpt>"
        .formatted(latitude, longitude, time);
  }

  private static Movement first(Traces traces) {
    return traces.movement("a", 0, SEED, null);
  }

  private Path save(String text) {
    return Fixtures.save(folder.resolve("a trace"), text);
  }
}
