package org.hoardlab.workload.streets;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What OpenStreetMap's tags mean to a walker. */
final class OsmTags {
  static final String NOT_WALKABLE = "roads that cannot be walked";

  private static final Pattern WALKED =
      Pattern.compile(
          "footway|path|pedestrian|steps|corridor|elevator|platform|living_street|residential|service|unclassified|road|track|cycleway|bridleway|(primary|secondary|tertiary)(_link)?");
  private static final Set<String> ALLOWED = Set.of("yes", "designated", "permissive");
  private static final Set<String> FORBIDDEN = Set.of("no", "private");
  private static final List<String> SIDEWALK_KEYS =
      List.of("sidewalk", "sidewalk:both", "sidewalk:left", "sidewalk:right");
  private static final Set<String> SIDEWALKS = Set.of("both", "left", "right", "yes");
  private static final Set<String> TOURISM =
      Set.of(
          "attraction",
          "museum",
          "gallery",
          "viewpoint",
          "artwork",
          "zoo",
          "aquarium",
          "theme_park");
  private static final Set<String> AMENITIES = Set.of("place_of_worship", "theatre", "marketplace");

  private OsmTags() {}

  /** Whether the tags are those of a road or path, whoever may use it. */
  static boolean isRoad(Map<String, String> tags) {
    String highway = tags.getOrDefault("highway", "");
    return WALKED.matcher(highway).matches() || highway.matches("(motorway|trunk)(_link)?");
  }

  static boolean isWalkable(Map<String, String> tags) {
    String highway = tags.getOrDefault("highway", "");
    if (highway.isEmpty()
        || highway.matches("proposed|construction|abandoned|razed")
        || has(tags, "foot", FORBIDDEN)) {
      return false;
    }
    return has(tags, "foot", ALLOWED)
        || (!has(tags, "access", FORBIDDEN)
            && !"yes".equals(tags.get("motorroad"))
            && (WALKED.matcher(highway).matches()
                || SIDEWALK_KEYS.stream().anyMatch(key -> has(tags, key, SIDEWALKS))));
  }

  static boolean isSight(Map<String, String> tags) {
    return has(tags, "tourism", TOURISM)
        || has(tags, "amenity", AMENITIES)
        || !has(tags, "historic", Set.of("", "no"));
  }

  private static boolean has(Map<String, String> tags, String key, Set<String> values) {
    return values.contains(tags.getOrDefault(key, ""));
  }
}
