package org.hoardlab.workload.streets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Point;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Connected streets, in metres. Immutable and safe to share between threads. */
public final class StreetMap {
  /**
   * A place further than this, in metres, from every street is assumed to have wrong coordinates.
   */
  private static final double REACH = 1_000;

  private final Path file;
  private final Network network;
  private final ShortestWays ways;
  private final HPRtree index = new HPRtree();
  private final Envelope bounds = new Envelope();
  private final List<List<Point>> lines;

  StreetMap(Path file, Network network) {
    this.file = file;
    this.network = network;
    ways = new ShortestWays(network);
    lines = network.lines(piece -> true);
    for (Point point : network.points) {
      bounds.expandToInclude(point.x(), point.y());
      index.insert(box(point, 0), point);
    }
    index.build();
    if (bounds.getDiameter() < 2) {
      throw new BadInputException(file, 0, "the map is under 2 m across");
    }
  }

  /** The streets, to be drawn. */
  public List<List<Point>> lines() {
    return lines;
  }

  /** Every point at which a street begins, bends or ends. */
  public List<Point> junctions() {
    return Collections.unmodifiableList(network.points);
  }

  double length() {
    return IntStream.range(0, network.pieces()).mapToDouble(network::length).sum();
  }

  /**
   * The shortest way between two places near the streets, which they reach by their nearest
   * junctions.
   */
  public List<Point> way(Point from, Point to) {
    List<Point> way =
        new ArrayList<>(
            ways.between(nearest(from, REACH).orElseThrow(), nearest(to, REACH).orElseThrow()));
    way.remove(from);
    way.remove(to);
    way.add(to);
    return way;
  }

  /** Refuses a place that is nowhere near the streets. */
  public void requireNear(Point place) {
    if (!isWithin(place, REACH)) {
      throw new BadInputException(
          file,
          0,
          String.format(
              Locale.ROOT,
              "[%.0f, %.0f] is over 1km from the streets, which lie between [%.0f, %.0f] and [%.0f, %.0f]",
              place.x(),
              place.y(),
              bounds.getMinX(),
              bounds.getMinY(),
              bounds.getMaxX(),
              bounds.getMaxY()));
    }
  }

  boolean isWithin(Point place, double metres) {
    return nearest(place, metres).isPresent();
  }

  /** The number of the nearest junction within the given distance. Ties go to the first. */
  private Optional<Integer> nearest(Point place, double metres) {
    for (double radius = metres / 64; radius <= metres; radius *= 2) {
      double within = radius;
      List<?> found = index.query(box(place, within));
      Optional<Point> nearest =
          found.stream()
              .map(Point.class::cast)
              .filter(point -> point.distanceTo(place) <= within)
              .min(
                  Comparator.<Point>comparingDouble(
                          point ->
                              Math.pow(point.x() - place.x(), 2)
                                  + Math.pow(point.y() - place.y(), 2))
                      .thenComparingInt(network::number));
      if (nearest.isPresent()) {
        return nearest.map(network::number);
      }
    }
    return Optional.empty();
  }

  private static Envelope box(Point centre, double radius) {
    return new Envelope(
        centre.x() - radius, centre.x() + radius, centre.y() - radius, centre.y() + radius);
  }
}
