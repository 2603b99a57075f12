package org.hoardlab.scenario.language;

import static org.hoardlab.scenario.language.Scalars.LENGTH;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Disc;
import org.hoardlab.geometry.LatLon;
import org.hoardlab.geometry.PolygonArea;
import org.hoardlab.scenario.Station;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;

/** Points, areas and the keys of {@code stations}. */
final class GeographyKeys {
  /** So many metres from the origin, distances are stretched by up to 0.1%. */
  private static final double FARTHEST = 500_000;

  private static final Type<Double> COORDINATE =
      Scalars.NUMBER.where(it -> Math.abs(it) <= 1e8, "must be within 100,000 km of the origin");

  static final Type<LatLon> LAT_LON = latLon();

  static final Type<Point> POINT =
      COORDINATE
          .pair("[x, y]")
          .map(it -> new Point(it.get(0), it.get(1)))
          .or(LAT_LON.resolve(GeographyKeys::project));

  /** A point, or the name of the station that stands there. */
  static final Type<Point> POSITION = POINT.or(stationOr().resolve(GeographyKeys::positionOf));

  static final Type<Area> AREA = POINT.list().<Area>map(PolygonArea::new).or(disc());
  static final Type<List<Station>> STATIONS =
      station().byName("station", Limits.STATIONS).map(Type::named);

  private GeographyKeys() {}

  /** The name of a station, or one of the other words. */
  static Type<String> stationOr(String... others) {
    return Scalars.scalar("a station", Map.of("type", List.of("string", "number")), Scalars::name)
        .check(
            (name, place) -> {
              if (!place.names("stations").contains(name) && !List.of(others).contains(name)) {
                List<String> known = new ArrayList<>(place.names("stations"));
                known.addAll(List.of(others));
                throw place.refusal(Spelling.unknown("station", name, known));
              }
            });
  }

  private static Point positionOf(String station, Place place) {
    // A faulty position is reported where the station is defined. Any distinct point can
    // stand in for it here.
    return place.peek(POINT, "stations", station, "at").orElse(new Point(station.hashCode(), 0));
  }

  private static Type<LatLon> latLon() {
    Section s = new Section("latitude and longitude");
    var lat = s.required("lat", Scalars.NUMBER, "Degrees north.");
    var lon = s.required("lon", Scalars.NUMBER, "Degrees east.");
    return s.build(v -> new LatLon(v.get(lat), v.get(lon)));
  }

  private static Point project(LatLon point, Place place) {
    place.require(
        place.find("origin").isPresent(),
        "lat and lon need a top-level origin, which says where [0, 0] is; add origin: " + point);
    // A faulty origin is reported where it is written.
    Point projected =
        place
            .peek(LAT_LON, "origin")
            .map(origin -> origin.project(point))
            .orElse(new Point(point.longitude(), point.latitude()));
    place.require(
        projected.distanceTo(new Point(0, 0)) <= FARTHEST,
        "is over 500km from the origin, too far for a flat map; are lat and lon swapped?");
    return projected;
  }

  private static Type<Area> disc() {
    Section s = new Section("disc");
    var at = s.required("at", POSITION, "The centre.");
    var radius = s.required("radius", LENGTH, "The radius.");
    return s.build(v -> new Disc(v.get(at), v.get(radius)));
  }

  private static Type<Function<String, Station>> station() {
    Type<Function<Point, Area>> radius = LENGTH.map(it -> centre -> new Disc(centre, it));
    Type<Function<Point, Area>> fixed = AREA.map(it -> centre -> it);
    Section s = new Section("station");
    var at = s.required("at", POINT, "Where it stands.");
    var range =
        s.key(
            "range",
            LENGTH,
            "60m",
            "How far its WLAN reaches; on a `wifi-` link, if the signal carries that far.");
    var area =
        s.key(
            "area",
            radius.or(fixed),
            "500m",
            "Its hoarding area: a radius around it, a polygon or a disc.");
    var backhaul =
        s.optional(
            "backhaul",
            LinkKeys.backhaul(),
            "it holds the whole web",
            "Its [link to the origin server](network.md#backhauls-and-stores), over which it fetches what it hands out.");
    var store =
        s.optional(
            "store",
            Scalars.SIZE,
            "it keeps nothing",
            "The size of its cache, which begins empty.");
    return s.build(
        v -> {
          if (!v.has(backhaul)) {
            v.forbid(
                store,
                "does nothing without a backhaul, since the station then holds the whole web; add backhaul");
          }
          return name ->
              new Station(
                  name,
                  v.get(at),
                  v.get(range),
                  v.get(area).apply(v.get(at)),
                  v.find(backhaul).flatMap(link -> link),
                  v.find(store).orElse(new Bytes(0)));
        });
  }
}
