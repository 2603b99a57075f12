package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.input.Omissions;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Point;

/**
 * The external movement of The ONE simulator: a line of bounds, then lines of {@code time id x y}.
 */
final class OneFile {
  private OneFile() {}

  static List<Track> read(Path file, Omissions omissions) {
    Map<String, List<Fix>> nodes = new LinkedHashMap<>();
    long waypoints = 0;
    try (TextFile text = TextFile.open(file, Track.MAX_TEXT)) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        List<String> fields = BonnMotionFile.fields(line);
        boolean bounds = nodes.isEmpty() && (fields.size() == 6 || fields.size() == 8);
        if (fields.isEmpty() || fields.get(0).startsWith("#") || bounds) {
          continue;
        }
        Track.checkWaypoints(file, text.lineNumber(), ++waypoints);
        try {
          if (fields.size() != 4) {
            throw new IllegalArgumentException();
          }
          Point at = new Point(Track.number(fields.get(2)), Track.number(fields.get(3)));
          Fix fix = new Fix(at, Track.instant(fields.get(0)), text.lineNumber());
          nodes.computeIfAbsent(fields.get(1), id -> new ArrayList<>()).add(fix);
        } catch (IllegalArgumentException e) {
          omissions.add(text.lineNumber(), "lines that are not 'time id x y'");
        }
      }
    }
    Instant start =
        nodes.values().stream().findFirst().map(fixes -> fixes.get(0).time()).orElse(Instant.EPOCH);
    return nodes.values().stream()
        .map(fixes -> Track.through(Fix.plausible(fixes, omissions), start))
        .toList();
  }
}
