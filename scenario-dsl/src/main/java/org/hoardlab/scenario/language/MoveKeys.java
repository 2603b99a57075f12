package org.hoardlab.scenario.language;

import java.util.List;
import java.util.Set;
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
  private static final Type<Area> BOX =
      GeographyKeys.STATIONS.map(
          all -> PolygonArea.boxAround(all.stream().map(Station::area).toList()));

  static final Type<Move> MOVE = move();

  private MoveKeys() {}

  private static Type<Move> move() {
    Section s = new Section("move");
    return s.oneOf(
        List.of(
            s.alternative(
                "random-waypoint", randomWaypoint(), "Walks to one random point after another."),
            s.alternative(
                "tour", tour(), "Walks the streets from sight to sight, and knows its route."),
            recorded(
                s,
                Move.Recorded.Format.NS2,
                "The nodes of an ns-2 `setdest` file, one for each device."),
            recorded(
                s,
                Move.Recorded.Format.BONNMOTION,
                "The lines of a BonnMotion `.movements` file, likewise."),
            recorded(
                s,
                Move.Recorded.Format.GPX,
                "The tracks of a GPX file, likewise. Its first point is `[0, 0]`.")));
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

  private static Type<Move> tour() {
    Type<List<Point>> places =
        GeographyKeys.POSITION
            .list()
            .where(it -> Set.copyOf(it).size() >= 2, "needs two or more different sights");
    Section s = new Section("tour");
    var map =
        s.shorthand(s.required("map", Disk.FILE, "The streets, as WKT line strings in metres."));
    var sights = s.optional("sights", places, "every junction", "The points of interest.");
    var pace = pace(s);
    return s.build(v -> new Move.Tour(v.get(map), v.find(sights).orElse(List.of()), pace.apply(v)));
  }

  private static Key<Move> recorded(Section move, Move.Recorded.Format format, String description) {
    Section s = new Section("recorded tracks");
    var file =
        s.shorthand(
            s.required(
                "file",
                Disk.FILE,
                "The tracks. A device's `start` shifts its track to begin there."));
    var planned = s.key("planned", Scalars.FLAG, false, "Whether the devices know their routes.");
    Type<Move> type = s.build(v -> new Move.Recorded(format, v.get(file), v.get(planned)));
    return move.alternative(Scalars.write(format), type, description);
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
    return place.peek(BOX, "stations").orElse(new Disc(new Point(0, 0), 1));
  }
}
