package org.hoardlab.workload.mobility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hoardlab.workload.Fixtures.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hoardlab.geometry.Leg;
import org.hoardlab.input.BadInputException;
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
            Traces.ns2(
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
    Traces traces = Traces.bonnMotion(save("#3D\n0 1 1 9 5 1 1 9 15 11,0 1 9\n"));
    assertThat(traces.planned().movement("a", 0, SEED, new Point(100, 0)).route(0, Long.MAX_VALUE))
        .containsExactly(new Leg(new Point(100, 0), new Point(110, 0), 5 * SECOND, 15 * SECOND));
    assertThat(first(traces).route(0, Long.MAX_VALUE)).isEmpty();
    assertThatThrownBy(() -> traces.movement("b", 1, SEED, null))
        .hasMessageContaining("has no track for b");
  }

  /** At 60° north a degree is 111,412 m to the north and 55,800 m to the east. */
  @Test
  void gpxIsProjectedToMetresAndATrackBackInTimeIsAnotherPerson() {
    Traces traces =
        Traces.gpx(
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
      assertThat(Traces.gpx(file).size()).isEqualTo(1);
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
    assertThatThrownBy(() -> Traces.gpx(file))
        .hasMessageContaining("DOCTYPE")
        .hasMessageNotContaining("classified");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "ns2 | $node_(0) set X_ 1 | :1: node 0 has no starting X_ and Y_",
        "ns2 | ~puts hello | :2: 'puts hello' is neither",
        "ns2 | $node_(0) set X_ NaN | 'NaN' is not a number",
        "bonn | 0 1 1~0 1 1 5 2 | :2: 5 numbers do not make whole waypoints",
        "bonn | 5 1 1 4 2 2 | the time runs backwards",
        "bonn | 5 1 1 5 200 2 | the times are impossible",
        "gpx | <gpx><trk>~<trkpt lat='1' lon='1'/></trk></gpx> | :2: a track point has no time",
        "gpx | <gpx><trkpt lat='91' lon='1'/></gpx> | lat must be from -90 to 90",
        "gpx | <gpx>~<trk></gpx> | :2: is not well-formed XML",
        "gpx | <gpx><wpt lat='1' lon='1'/></gpx> | holds no track"
      })
  void badTraceIsRefusedWithLineAndCause(String format, String text, String message) {
    Map<String, Function<Path, Traces>> readers =
        Map.of("ns2", Traces::ns2, "bonn", Traces::bonnMotion, "gpx", Traces::gpx);
    assertThatThrownBy(() -> readers.get(format).apply(save(text.replace('~', '\n'))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void oneScenarioInTwoFormatsGivesTheSamePositionsApartFromItsShift() {
    Traces own = Traces.bonnMotion(data("mobility/rwp_10.movements.gz"));
    Traces ns2 = Traces.ns2(data("mobility/rwp_10.ns_movements"));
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
    assertThat(Traces.ns2(data("mobility/scen-670x670-50-600-20-2")).size()).isEqualTo(50);
    Traces lake = Traces.gpx(data("mobility/cerknicko-jezero.gpx"));
    assertThat(lake.size()).isOne();
    assertThat(first(lake).legs()).hasSizeBetween(290, 295);
    Path impossible = data("mobility/Mojstrovka.gpx");
    assertThatThrownBy(() -> Traces.gpx(impossible))
        .hasMessageContaining("the times are impossible");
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
