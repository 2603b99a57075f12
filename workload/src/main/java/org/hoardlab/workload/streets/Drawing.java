package org.hoardlab.workload.streets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Omissions;
import org.hoardlab.units.Point;

/** What a map's file holds, in its own coordinates. */
final class Drawing {
  private static final int MAX_POINTS = 3_000_000;

  final Path file;
  final Omissions omissions;
  final List<List<Point>> streets = new ArrayList<>();
  final List<Point> sights = new ArrayList<>();
  boolean webMercator;

  /** Whether the data is OpenStreetMap's, which must be credited. */
  boolean openStreetMap;

  private long points;

  Drawing(Path file) {
    this.file = file;
    omissions = new Omissions(file);
  }

  void addStreet(List<Point> street, long line) {
    if (!street.stream()
        .allMatch(point -> Math.abs(point.x()) <= 1e9 && Math.abs(point.y()) <= 1e9)) {
      omissions.add(line, "streets with a coordinate that is not a number of at most 10^9");
    } else if (street.size() > 1) {
      streets.add(street);
      count(street.size(), line);
    }
  }

  /** A point counts once for each street that has it. */
  private void count(int more, long line) {
    points += more;
    if (points > MAX_POINTS) {
      throw new BadInputException(
          file,
          line,
          "the streets are past the limit of " + MAX_POINTS + " points; cut out a smaller part");
    }
  }

  void project(UnaryOperator<Point> projection) {
    streets.replaceAll(street -> street.stream().map(projection).toList());
    sights.replaceAll(projection);
  }

  List<Point> points() {
    return streets.stream().flatMap(List::stream).toList();
  }
}
