package org.hoardlab.workload.browse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.geometry.Area;
import org.hoardlab.units.Point;
import org.locationtech.jts.geom.Envelope;

/** The named parts of the plane that own pages: zones and, outside all zones, hoarding areas. */
public final class Places {
  public static final Places NONE = of(Map.of(), Map.of());

  private record Place(String name, Area area, Envelope bounds) {
    Place(String name, Area area) {
      this(name, area, area.bounds());
    }
  }

  private final List<Place> zones;
  private final List<Place> areas;

  private Places(List<Place> zones, List<Place> areas) {
    this.zones = zones;
    this.areas = areas;
  }

  public static Places of(Map<String, Area> zones, Map<String, Area> areas) {
    return new Places(byName(zones), byName(areas));
  }

  /** Areas that are named by their index in the list. */
  static Places numbered(List<Area> areas) {
    return new Places(
        List.of(),
        IntStream.range(0, areas.size())
            .mapToObj(i -> new Place(Integer.toString(i), areas.get(i)))
            .toList());
  }

  /** The names of the places whose pages a user at that position requests. */
  public List<String> at(Point position) {
    List<String> names = holding(zones, position);
    return names.isEmpty() ? holding(areas, position) : names;
  }

  public List<Area> shapes() {
    return Stream.concat(zones.stream(), areas.stream()).map(Place::area).toList();
  }

  private static List<Place> byName(Map<String, Area> areas) {
    return new TreeMap<>(areas)
        .entrySet().stream().map(it -> new Place(it.getKey(), it.getValue())).toList();
  }

  private static List<String> holding(List<Place> places, Point position) {
    List<String> names = new ArrayList<>();
    for (Place place : places) {
      if (place.bounds().contains(position.x(), position.y()) && place.area().contains(position)) {
        names.add(place.name());
      }
    }
    return names;
  }
}
