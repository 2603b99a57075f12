package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * The line strings of a file of well-known text, in which a geometry may run over several lines.
 */
final class WktFile {
  private static final Bytes MAX_TEXT = Bytes.mega(32);
  private static final int MAX_DEPTH = 10;
  private static final int MAX_POINTS = 250_000;

  private WktFile() {}

  static List<List<Point>> read(Path file) {
    List<List<Point>> streets = new ArrayList<>();
    StringBuilder geometry = new StringBuilder();
    long lineNumber = 0;
    long begun = 0;
    int depth = 0;
    int points = 0;
    Iterator<String> lines = TextFile.read(file, MAX_TEXT).lines().iterator();
    while (lines.hasNext()) {
      String line = lines.next().strip();
      lineNumber++;
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      for (int i = 0; i < line.length(); i++) {
        char c = line.charAt(i);
        if (geometry.isEmpty() && (c <= ' ' || c == ',' || c == ';')) {
          continue;
        }
        begun = geometry.isEmpty() ? lineNumber : begun;
        geometry.append(c);
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        points += c == ',' || c == ')' ? 1 : 0;
        if (depth > MAX_DEPTH || points > MAX_POINTS) {
          throw new BadInputException(
              file,
              lineNumber,
              "the map is past the limit of "
                  + (depth > MAX_DEPTH ? MAX_DEPTH + " nested brackets" : MAX_POINTS + " points"));
        }
        if (depth <= 0
            && (c == ')'
                || (i == line.length() - 1 && line.toUpperCase(Locale.ROOT).endsWith("EMPTY")))) {
          streets.addAll(parse(geometry.toString(), file, begun));
          geometry.setLength(0);
        }
      }
      geometry.append(geometry.isEmpty() ? "" : " ");
    }
    if (!geometry.isEmpty()) {
      throw new BadInputException(
          file, begun, Problem.quote(geometry.toString()) + " is not a whole geometry");
    }
    return streets;
  }

  private static List<List<Point>> parse(String text, Path file, long line) {
    Geometry geometry;
    try {
      geometry = new WKTReader().read(text);
    } catch (ParseException | IllegalArgumentException e) {
      throw new BadInputException(
          file,
          line,
          "is not well-known text: "
              + Problem.quote(String.valueOf(e.getMessage()).replaceFirst(" \\(line \\d+\\)", "")));
    }
    List<List<Point>> streets = new ArrayList<>();
    for (Object street : LineStringExtracter.getLines(geometry)) {
      List<Point> points =
          Arrays.stream(((LineString) street).getCoordinates())
              .map(at -> new Point(at.x + 0.0, at.y + 0.0))
              .toList();
      if (!points.stream()
          .allMatch(point -> Math.abs(point.x()) <= 1e9 && Math.abs(point.y()) <= 1e9)) {
        throw new BadInputException(file, line, "a coordinate is not a number of at most 10^9");
      }
      streets.add(points);
    }
    return streets;
  }
}
