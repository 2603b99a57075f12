package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Point;

/** BonnMotion's own format: a line for each node, of waypoints {@code time x y}. */
final class BonnMotionFile {
  private static final Pattern FIELD = Pattern.compile("[^\\s;]+");

  private BonnMotionFile() {}

  static List<Track> read(Path file) {
    List<Track> tracks = new ArrayList<>();
    int width = 3;
    long waypoints = 0;
    try (TextFile text = TextFile.open(file, Track.MAX_TEXT)) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        List<String> fields = FIELD.matcher(line).results().map(MatchResult::group).toList();
        if (line.strip().equalsIgnoreCase("#3D")) {
          width = 4; // The third coordinate, the height, is ignored.
        } else if (!fields.isEmpty() && !fields.get(0).startsWith("#")) {
          try {
            waypoints += fields.size() / width;
            Track.checkWaypoints(waypoints);
            tracks.add(track(fields, width));
          } catch (IllegalArgumentException e) {
            throw text.problem(String.valueOf(e.getMessage()));
          }
        }
      }
    }
    return tracks;
  }

  private static Track track(List<String> fields, int width) {
    long departure = Track.nanos(fields.get(0));
    if (fields.size() % width != 0) {
      throw new IllegalArgumentException(
          "%s numbers do not make whole waypoints of %s".formatted(fields.size(), width));
    }
    Track track = new Track(point(fields, 0), departure);
    for (int i = width; i < fields.size(); i += width) {
      track.reach(point(fields, i), Track.nanos(fields.get(i)));
    }
    return track;
  }

  private static Point point(List<String> fields, int at) {
    return new Point(Track.number(fields.get(at + 1)), Track.number(fields.get(at + 2)));
  }
}
