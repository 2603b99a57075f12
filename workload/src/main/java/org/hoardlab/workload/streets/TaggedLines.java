package org.hoardlab.workload.streets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.units.Point;

/**
 * The lines of a GIS file, with their attributes. If some are roads of OpenStreetMap, only those
 * that can be walked are streets, since such an export has railways, rivers and borders too.
 */
final class TaggedLines {
  /** GDAL keeps the tags that have no column in one text, as in {@code "foot"=>"no"}. */
  private static final Pattern HSTORE = Pattern.compile("\"([\\w:]++)\"=>\"([^\"]*+)\"");

  /** OSMnx gives a street that it has merged a list of values, of which the first counts. */
  private static final Pattern WORD = Pattern.compile("\\w++");

  private record Line(List<Point> points, boolean walkable, boolean highway, long number) {}

  private final Drawing drawing;
  private final List<Line> lines = new ArrayList<>();

  TaggedLines(Drawing drawing) {
    this.drawing = drawing;
  }

  /**
   * A consumer for the lines of a feature with these attributes. {@code number} is the feature's
   * line in the file.
   */
  Consumer<List<Point>> feature(Map<String, String> attributes, long number) {
    Map<String, String> tags = new HashMap<>();
    attributes.forEach(
        (name, value) -> {
          put(tags, name, value);
          HSTORE.matcher(value).results().forEach(tag -> put(tags, tag.group(1), tag.group(2)));
        });
    if (!tags.containsKey("highway") && tags.containsKey("fclass")) {
      // Geofabrik's exports call the highway tag "fclass", and append a track's grade to its value.
      tags.put("highway", tags.get("fclass").replaceFirst("_grade.", ""));
    }
    drawing.openStreetMap |= OsmTags.isRoad(tags);
    boolean walkable = OsmTags.isWalkable(tags);
    return points -> lines.add(new Line(points, walkable, tags.containsKey("highway"), number));
  }

  /** A column's name may have an underscore for the colon in a key. */
  private static void put(Map<String, String> tags, String name, String value) {
    Matcher word = WORD.matcher(value);
    if (word.find()) {
      tags.put(
          name.strip().toLowerCase(Locale.ROOT).replace('_', ':'),
          word.group().toLowerCase(Locale.ROOT));
    }
  }

  void draw() {
    for (Line line : lines) {
      if (line.walkable || !drawing.openStreetMap) {
        drawing.addStreet(line.points, line.number);
      } else {
        drawing.omissions.add(
            line.number, line.highway ? OsmTags.NOT_WALKABLE : "lines without a highway tag");
      }
    }
  }
}
