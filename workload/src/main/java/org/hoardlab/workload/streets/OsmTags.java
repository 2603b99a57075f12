package org.hoardlab.workload.streets;

import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * What OpenStreetMap's tags mean to a walker. Tags are given by key, and a missing one is empty.
 */
final class OsmTags {
  static final String NOT_WALKABLE = "roads that cannot be walked";

  private static final Pattern WALKED =
      Pattern.compile(
          "footway|path|pedestrian|steps|corridor|elevator|platform|living_street|residential|service|unclassified|road|track|cycleway|bridleway|(primary|secondary|tertiary)(_link)?");
  private static final Set<String> ALLOWED = Set.of("yes", "designated", "permissive");
  private static final Set<String> FORBIDDEN = Set.of("no", "private");
  private static final Set<String> PAVEMENTS = Set.of("both", "left", "right", "yes");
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

  static boolean isWalkable(UnaryOperator<String> tags) {
    String highway = tags.apply("highway");
    String foot = tags.apply("foot");
    if (highway.isEmpty()
        || highway.matches("proposed|construction|abandoned|razed")
        || FORBIDDEN.contains(foot)) {
      return false;
    }
    return ALLOWED.contains(foot)
        || (!FORBIDDEN.contains(tags.apply("access"))
            && !tags.apply("motorroad").equals("yes")
            && (WALKED.matcher(highway).matches() || PAVEMENTS.contains(tags.apply("sidewalk"))));
  }

  static boolean isSight(UnaryOperator<String> tags) {
    return TOURISM.contains(tags.apply("tourism"))
        || AMENITIES.contains(tags.apply("amenity"))
        || !Set.of("", "no").contains(tags.apply("historic"));
  }
}
