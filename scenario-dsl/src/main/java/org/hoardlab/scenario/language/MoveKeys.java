package org.hoardlab.scenario.language;

import java.util.List;
import java.util.function.Function;
import org.hoardlab.scenario.Move;
import org.hoardlab.scenario.Station;
import org.hoardlab.units.Point;
import org.hoardlab.workload.mobility.Area;
import org.hoardlab.workload.mobility.Disc;
import org.hoardlab.workload.mobility.Pace;
import org.hoardlab.workload.mobility.PolygonArea;
import org.hoardlab.workload.mobility.RandomWaypoint;

/** The keys of {@code move}. */
final class MoveKeys {
  static final Type<Move> MOVE = move();

  private MoveKeys() {}

  private static Type<Move> move() {
    Section s = new Section("move");
    return s.oneOf(
        List.of(
            s.alternative(
                "random-waypoint", randomWaypoint(), "Walks to one random point after another.")));
  }

  private static Type<Move> randomWaypoint() {
    Section s = new Section("random waypoint");
    var pace = pace(s);
    var within =
        s.key(
            "within",
            GeographyKeys.AREA.orWord("areas", MoveKeys::boxAroundAreas),
            "areas",
            "Where the points lie; `areas` is the box around the hoarding areas.");
    return s.build(v -> new Move.Wander(new RandomWaypoint(v.get(within), pace.apply(v))));
  }

  private static Function<Values, Pace> pace(Section s) {
    var speed =
        s.key(
            "speed",
            range(Scalars.SPEED),
            ScriptKeys.WALKING_SPEED,
            "How fast; each trip draws from a range.");
    var pause = s.key("pause", range(Scalars.TIME), "2min", "How long it stays at each point.");
    return v ->
        new Pace(
            v.get(speed).get(0), v.get(speed).get(1), v.get(pause).get(0), v.get(pause).get(1));
  }

  private static <T> Type<List<T>> range(Type<T> bound) {
    return bound.<List<T>>map(it -> List.of(it, it)).or(bound.pair("[least, most]"));
  }

  private static Area boxAroundAreas(Place place) {
    place.require(
        !place.names("stations").isEmpty(),
        "there are no hoarding areas to walk in; give a polygon or a disc");
    // A faulty station fails the whole scenario where it is written.
    return place
        .peek(GeographyKeys.STATIONS, "stations")
        .<Area>map(all -> PolygonArea.boxAround(all.stream().map(Station::area).toList()))
        .orElse(new Disc(new Point(0, 0), 1));
  }
}
