package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hoardlab.input.Omissions;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Point;

/** BonnMotion's own format: a line for each node, of waypoints {@code time x y}. */
final class BonnMotionFile {
  private static final Pattern FIELD = Pattern.compile("[^\\s;]+");

  private BonnMotionFile() {}

  static List<Track> read(Path file, Omissions omissions) {
    List<Track> tracks = new ArrayList<>();
    int width = 3;
    long waypoints = 0;
    try (TextFile text = TextFile.open(file, Track.MAX_TEXT)) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        List<String> fields = fields(line);
        if (line.strip().equalsIgnoreCase("#3D")) {
          width = 4; // The third coordinate, the height, is ignored.
        } else if (!fields.isEmpty() && !fields.get(0).startsWith("#")) {
          waypoints += fields.size() / width;
          Track.checkWaypoints(file, text.lineNumber(), waypoints);
          List<Fix> fixes = Fix.plausible(fixes(fields, width, text, omissions), omissions);
          if (!fixes.isEmpty()) {
            tracks.add(Track.through(fixes, Instant.EPOCH));
          }
        }
      }
    }
    return tracks;
  }

  static List<String> fields(String line) {
    return FIELD.matcher(line).results().map(MatchResult::group).toList();
  }

  /** If the count of numbers does not fit, it is impossible to tell which of them are times. */
  private static List<Fix> fixes(
      List<String> fields, int width, TextFile text, Omissions omissions) {
    if (fields.size() % width != 0) {
      throw text.problem(
          "%s numbers do not make whole waypoints of %s".formatted(fields.size(), width));
    }
    List<Fix> fixes = new ArrayList<>();
    for (int i = 0; i < fields.size(); i += width) {
      try {
        fixes.add(
            new Fix(
                new Point(Track.number(fields.get(i + 1)), Track.number(fields.get(i + 2))),
                Track.instant(fields.get(i)),
                text.lineNumber()));
      } catch (IllegalArgumentException e) {
        omissions.add(text.lineNumber(), "waypoints with a bad number");
      }
    }
    return fixes;
  }
}
