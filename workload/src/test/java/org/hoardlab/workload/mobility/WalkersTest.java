package org.hoardlab.workload.mobility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Disc;
import org.hoardlab.geometry.Leg;
import org.hoardlab.geometry.PolygonArea;
import org.hoardlab.input.BadInputException;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.hoardlab.workload.Fixtures;
import org.hoardlab.workload.streets.MapFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WalkersTest {
  private static final long SECOND = 1_000_000_000;
  private static final Seed SEED = new Seed(1);
  private static final Pace PACE = new Pace(2, Duration.ofSeconds(60));

  @TempDir Path folder;

  @Test
  void randomWaypointWalksAtItsSpeedAndPausesWithinItsArea() {
    Area box =
        PolygonArea.boxAround(
            List.of(new Disc(new Point(0, 0), 100), new Disc(new Point(500, 0), 50)));
    Movement movement = new RandomWaypoint(box, PACE).movement("a", 0, SEED, null);
    List<Leg> legs = first(movement, 2000);
    Leg before = Leg.standing(movement.start(), -60 * SECOND);
    for (Leg leg : legs) {
      assertThat(leg)
          .isEqualTo(Leg.walking(before.to(), leg.to(), before.arrive() + 60 * SECOND, 2));
      assertThat(box.contains(leg.to())).isTrue();
      before = leg;
    }
    Fixtures.assertChance(
        Fixtures.shareAbove(legs.stream().mapToDouble(leg -> leg.to().x()).toArray(), 420),
        0.2,
        2000);
    assertThat(movement.route(0, Long.MAX_VALUE)).isEmpty();
  }

  @Test
  void walkDependsOnlyOnTheSeedAndTheDevicesName() {
    MovementModel model =
        new RandomWaypoint(
            new Disc(new Point(0, 0), 100), new Pace(1, 3, Duration.ZERO, Duration.ofMinutes(1)));
    assertThat(first(model.movement("a", 0, SEED, null), 20))
        .isEqualTo(first(model.movement("a", 7, SEED, null), 20))
        .isNotEqualTo(first(model.movement("b", 0, SEED, null), 20));
  }

  @Test
  void tourTakesTheShortestStreetsAndKnowsItsRoute() {
    MapFile map =
        map(
            "LINESTRING (0 0, 100 0,\n 100 100)\n\nmultilinestring ((0 0, -50 300, 100 100), (900 900, 950 900))\nPOINT (1 1)");
    Point home = new Point(0, 0);
    Point sight = new Point(100, 110);
    Movement movement =
        new StreetTour(map, List.of(home, sight), PACE).movement("a", 0, SEED, home);
    assertThat(map.map().junctions()).hasSize(4);
    assertThat(movement.route(0, 166 * SECOND))
        .extracting(Leg::to, leg -> leg.depart() / SECOND)
        .containsExactly(
            tuple(new Point(100, 0), 0L),
            tuple(new Point(100, 100), 50L),
            tuple(sight, 100L),
            tuple(new Point(100, 100), 165L));
  }

  @Test
  void sightFarFromTheStreetsIsRefusedWithTheMapsExtent() {
    MapFile map = map("LINESTRING (5000 5000, 5100 5000)");
    assertThatThrownBy(() -> new StreetTour(map, List.of(new Point(0, 0)), PACE))
        .hasMessageContaining("between [5000, 5000] and [5100, 5000]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LINESTRING (0 0, 9 9)~LINESTRING (0 0, x 1) | :2: is not well-known text",
        "~LINESTRING (0 0,~9 9 | :2: 'LINESTRING (0 0, 9 9 ' is not a whole geometry",
        "LINESTRING (900 900, 901 900) | under 2 m across",
        "GEOMETRYCOLLECTION ((((((((((( | nested brackets",
        "POINT (1 1) | holds no LINESTRING"
      })
  void badMapIsRefusedWithLineAndCause(String text, String message) {
    assertThatThrownBy(() -> map(text.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void tourOfACityGoesFromJunctionToJunction() {
    MapFile map = map(grid(40));
    assertThat(map.map().junctions()).hasSize(40 * 40);
    assertThat(first(new StreetTour(map, List.of(), PACE).movement("a", 0, SEED, null), 500))
        .allMatch(leg -> map.map().junctions().contains(leg.to()))
        .allMatch(leg -> leg.from().distanceTo(leg.to()) == 100 && leg.arrive() > leg.depart());
  }

  /** So many streets in each direction, 100 m apart. */
  private static String grid(int streets) {
    StringBuilder text = new StringBuilder();
    for (int street = 0; street < streets * 100; street += 100) {
      for (int along = 100; along < streets * 100; along += 100) {
        text.append(
            "MULTILINESTRING ((%1$s %2$s, %1$s %3$s), (%2$s %1$s, %3$s %1$s))\n"
                .formatted(street, along - 100, along));
      }
    }
    return text.toString();
  }

  private MapFile map(String text) {
    return MapFile.read(Fixtures.save(folder.resolve("map.wkt"), text), Optional.empty());
  }

  private static List<Leg> first(Movement movement, int count) {
    return Stream.generate(movement.legs().iterator()::next).limit(count).toList();
  }
}
