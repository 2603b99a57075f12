package org.hoardlab.workload.streets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Point;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Joins streets that touch without sharing a point. A street that ends on another is always joined
 * to it. A crossing may be a bridge, and a gap may be a wall, so those are joined only if the
 * streets are not otherwise connected.
 */
final class Joints {
  /** In metres. */
  private static final double TOUCHING = 0.001;

  private static final double WIDEST_GAP = 1;

  private static final long MOST_PAIRS = 20_000_000;
  private static final int MOST_JOINTS = 1_000_000;

  private final Path file;
  private final Network network;
  private final HPRtree index = new HPRtree();

  /** For each piece of street, the points at which it is to be split. */
  private final Map<Integer, List<Point>> cuts = new HashMap<>();

  private final List<List<Point>> bridges = new ArrayList<>();
  private long pairs;
  private int joints;

  private Joints(Path file, Network network) {
    this.file = file;
    this.network = network;
    for (int piece = 0; piece < network.pieces(); piece++) {
      index.insert(bounds(piece), piece);
    }
  }

  static Network join(Path file, List<List<Point>> streets) {
    Joints joints = new Joints(file, new Network(streets));
    streets.stream()
        .flatMap(street -> Stream.of(street.get(0), street.get(street.size() - 1)))
        .distinct()
        .filter(end -> joints.network.number(end) >= 0)
        .forEach(joints::joinEnd);
    if (IntStream.range(0, joints.network.points.size())
        .anyMatch(point -> joints.network.part(point) != 0)) {
      IntStream.range(0, joints.network.pieces()).forEach(joints::joinCrossings);
    }
    return joints.joints == 0 ? joints.network : joints.joined();
  }

  private void joinEnd(Point end) {
    int point = network.number(end);
    Coordinate at = coordinate(end);
    Envelope around = new Envelope(at);
    around.expandBy(WIDEST_GAP);
    for (int piece : piecesIn(around)) {
      boolean apart = network.part(point) != network.part(network.from(piece));
      Coordinate nearest = segment(piece).closestPoint(at);
      if (network.from(piece) != point
          && network.to(piece) != point
          && nearest.distance(at) <= (apart ? WIDEST_GAP : TOUCHING)) {
        Point joint = nearest.distance(at) <= TOUCHING ? end : point(nearest);
        cut(piece, joint);
        bridges.add(List.of(end, joint));
      }
    }
  }

  private void joinCrossings(int piece) {
    for (int other : piecesIn(bounds(piece))) {
      if (other > piece && network.part(network.from(piece)) != network.part(network.from(other))) {
        Coordinate crossing = segment(piece).intersection(segment(other));
        if (crossing != null) {
          cut(piece, point(crossing));
          cut(other, point(crossing));
        }
      }
    }
  }

  private void cut(int piece, Point at) {
    cuts.computeIfAbsent(piece, unused -> new ArrayList<>()).add(at);
    joints++;
  }

  private int[] piecesIn(Envelope box) {
    List<?> found = index.query(box);
    pairs += found.size();
    if (pairs > MOST_PAIRS || joints > MOST_JOINTS) {
      throw new BadInputException(
          file,
          0,
          "its streets come close to one another more often than the limit of "
              + MOST_PAIRS
              + ", or cross more often than that of "
              + MOST_JOINTS / 2);
    }
    return found.stream().mapToInt(piece -> (Integer) piece).sorted().toArray();
  }

  private Network joined() {
    List<List<Point>> streets = new ArrayList<>();
    for (int piece = 0; piece < network.pieces(); piece++) {
      Point from = network.points.get(network.from(piece));
      Stream<Point> between =
          cuts.getOrDefault(piece, List.of()).stream()
              .sorted(Comparator.comparingDouble(from::distanceTo));
      streets.add(
          Stream.of(Stream.of(from), between, Stream.of(network.points.get(network.to(piece))))
              .flatMap(it -> it)
              .toList());
    }
    streets.addAll(bridges);
    return new Network(streets);
  }

  private LineSegment segment(int piece) {
    return new LineSegment(
        coordinate(network.points.get(network.from(piece))),
        coordinate(network.points.get(network.to(piece))));
  }

  private Envelope bounds(int piece) {
    LineSegment segment = segment(piece);
    return new Envelope(segment.p0, segment.p1);
  }

  private static Coordinate coordinate(Point point) {
    return new Coordinate(point.x(), point.y());
  }

  private static Point point(Coordinate at) {
    return new Point(at.x + 0.0, at.y + 0.0);
  }
}
