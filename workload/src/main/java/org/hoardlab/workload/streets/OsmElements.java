package org.hoardlab.workload.streets;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;

/**
 * Gathers OpenStreetMap's nodes and ways, which may come in any order, and draws the streets and
 * sights.
 */
final class OsmElements {
  /** Of the unpacked file. */
  static final Bytes MAX_SIZE = Bytes.mega(300);

  static final long NO_ID = Long.MIN_VALUE;

  private static final int MAX_NODES = 6_000_000;
  private static final double UNITS_A_DEGREE = 1e7;

  private record Way(LongList nodes, boolean walkable, boolean sight, long line) {}

  private final Drawing drawing;

  /** By id, the latitude in the high half and the longitude in the low one. */
  private final Long2LongOpenHashMap nodes = new Long2LongOpenHashMap();

  private final List<Way> ways = new ArrayList<>();
  private long references;

  OsmElements(Drawing drawing) {
    this.drawing = drawing;
    drawing.openStreetMap = true;
  }

  void addNode(long id, double latitude, double longitude, Map<String, String> tags, long line) {
    if (id == NO_ID || !isPlace(latitude, longitude)) {
      drawing.omissions.add(line, "nodes with a bad id, lat or lon");
      return;
    }
    nodes.put(id, packed(latitude, longitude));
    if (!tags.isEmpty() && OsmTags.isSight(tags)) {
      drawing.sights.add(place(id));
    }
    checkSize(line);
  }

  /**
   * Stores the coordinates that Overpass or osmium may give with a way's node, and returns the
   * node's id. A node without an id is identified by its coordinates.
   */
  long addWayNode(long id, double latitude, double longitude, long line) {
    if (!isPlace(latitude, longitude)) {
      return id;
    }
    long known = id == NO_ID ? packed(latitude, longitude) : id;
    addNode(known, latitude, longitude, Map.of(), line);
    return known;
  }

  /** When Overpass runs out of time or memory, it ends its answer early, with a remark. */
  void checkRemark(String remark, long line) {
    if (remark.contains("error")) {
      throw new BadInputException(
          drawing.file, line, "is not whole, as Overpass remarks " + Problem.quote(remark));
    }
  }

  void addWay(long[] ids, Map<String, String> tags, long line) {
    Way way = new Way(LongList.of(ids), OsmTags.isWalkable(tags), OsmTags.isSight(tags), line);
    if (way.walkable || way.sight) {
      ways.add(way);
      references += ids.length + 1;
      checkSize(line);
    }
    if (!way.walkable && tags.containsKey("highway")) {
      drawing.omissions.add(line, OsmTags.NOT_WALKABLE);
    }
  }

  void draw() {
    for (Way way : ways) {
      if (way.walkable) {
        drawStreet(way);
      }
      if (way.sight) {
        List<Point> outline =
            way.nodes
                .longStream()
                .distinct()
                .filter(nodes::containsKey)
                .mapToObj(this::place)
                .toList();
        if (!outline.isEmpty()) {
          drawing.sights.add(
              new Point(
                  outline.stream().collect(Collectors.averagingDouble(Point::x)),
                  outline.stream().collect(Collectors.averagingDouble(Point::y))));
        }
      }
    }
  }

  /** An extract cuts ways off at its border, and a way may come back in. */
  private void drawStreet(Way way) {
    int from = 0;
    for (int to = 0; to <= way.nodes.size(); to++) {
      if (to == way.nodes.size() || !nodes.containsKey(way.nodes.getLong(to))) {
        drawing.addStreet(
            way.nodes.subList(from, to).longStream().mapToObj(this::place).toList(), way.line);
        from = to + 1;
      }
    }
    if (way.nodes.isEmpty() || !way.nodes.longStream().allMatch(nodes::containsKey)) {
      drawing.omissions.add(way.line, "parts of ways whose nodes the file lacks");
    }
  }

  private static boolean isPlace(double latitude, double longitude) {
    return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  }

  private static long packed(double latitude, double longitude) {
    return Math.round(latitude * UNITS_A_DEGREE) << 32
        | (Math.round(longitude * UNITS_A_DEGREE) & 0xffffffffL);
  }

  private Point place(long id) {
    long packed = nodes.get(id);
    return new Point((int) packed / UNITS_A_DEGREE, (int) (packed >> 32) / UNITS_A_DEGREE);
  }

  private void checkSize(long line) {
    if (Math.max(nodes.size(), references) > MAX_NODES) {
      throw new BadInputException(
          drawing.file,
          line,
          "holds more than the limit of " + MAX_NODES + " nodes; cut out a smaller part");
    }
  }
}
