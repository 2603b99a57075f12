package org.hoardlab.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.report.model.Diagnosis.Misses;
import org.hoardlab.report.model.Diagnosis.Square;

/**
 * Counts the page views that went by the cellular link or failed, by the place of their click. The
 * squares of its grid double in size whenever there are too many.
 */
final class MissCounter {
  private static final int MAX_SQUARES = 1_200;

  private record Place(long column, long row) {}

  private static final class Counts {
    long cellular;
    long failed;
  }

  private Map<Place, Counts> squares = new HashMap<>();
  private double size = 10;

  void add(PageLoad view) {
    boolean failed = view.getSource() == PageLoad.Source.FAILED;
    if (failed || view.getSource() == PageLoad.Source.CELLULAR) {
      Place place =
          new Place((long) Math.floor(view.getX() / size), (long) Math.floor(view.getY() / size));
      add(place, failed ? 0 : 1, failed ? 1 : 0);
    }
    while (squares.size() > MAX_SQUARES) {
      Map<Place, Counts> fine = squares;
      squares = new HashMap<>();
      size *= 2;
      fine.forEach(
          (at, counts) ->
              add(new Place(at.column >> 1, at.row >> 1), counts.cellular, counts.failed));
    }
  }

  Misses misses() {
    return new Misses(
        size,
        squares.entrySet().stream()
            .map(square -> squareOf(square.getKey(), square.getValue()))
            .sorted(Comparator.comparingLong(Square::column).thenComparingLong(Square::row))
            .toList());
  }

  private void add(Place place, long cellular, long failed) {
    Counts counts = squares.computeIfAbsent(place, unused -> new Counts());
    counts.cellular += cellular;
    counts.failed += failed;
  }

  private static Square squareOf(Place place, Counts counts) {
    return new Square(place.column, place.row, counts.cellular, counts.failed);
  }
}
