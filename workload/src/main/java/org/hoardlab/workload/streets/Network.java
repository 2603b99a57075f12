package org.hoardlab.workload.streets;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.hoardlab.units.Point;

/**
 * Straight pieces of street, joined where they share a point. Points and pieces are numbered in the
 * order in which they come, and held in arrays, as a graph of objects would take ten times the
 * room.
 */
final class Network {
  final List<Point> points = new ArrayList<>();

  /** The two ends of each piece. */
  private final IntArrayList ends = new IntArrayList();

  private final Object2IntOpenHashMap<Point> numbers = new Object2IntOpenHashMap<>();

  /** Union-find parent of each point. A parent's number is never higher than its child's. */
  private final IntArrayList parents = new IntArrayList();

  Network(List<List<Point>> streets) {
    numbers.defaultReturnValue(-1);
    LongOpenHashSet known = new LongOpenHashSet();
    for (List<Point> street : streets) {
      for (int i = 1; i < street.size(); i++) {
        if (!street.get(i - 1).equals(street.get(i))) {
          int from = add(street.get(i - 1));
          int to = add(street.get(i));
          if (known.add((long) Math.min(from, to) << 32 | Math.max(from, to))) {
            ends.add(from);
            ends.add(to);
            int one = part(from);
            int other = part(to);
            parents.set(Math.max(one, other), Math.min(one, other));
          }
        }
      }
    }
  }

  private int add(Point point) {
    if (number(point) < 0) {
      numbers.put(point, points.size());
      parents.add(points.size());
      points.add(point);
    }
    return number(point);
  }

  /** The point's number, or -1. */
  int number(Point point) {
    return numbers.getInt(point);
  }

  int pieces() {
    return ends.size() / 2;
  }

  int from(int piece) {
    return ends.getInt(2 * piece);
  }

  int to(int piece) {
    return ends.getInt(2 * piece + 1);
  }

  double length(int piece) {
    return points.get(from(piece)).distanceTo(points.get(to(piece)));
  }

  /**
   * The union-find root of the point's connected component. Not thread-safe, as it compresses
   * paths.
   */
  int part(int point) {
    int root = point;
    while (parents.getInt(root) != root) {
      parents.set(root, parents.getInt(parents.getInt(root)));
      root = parents.getInt(root);
    }
    return root;
  }

  /** The wanted pieces as polylines, with consecutive pieces that share an end joined. */
  List<List<Point>> lines(IntPredicate wanted) {
    List<List<Point>> lines = new ArrayList<>();
    int end = -1;
    for (int piece = 0; piece < pieces(); piece++) {
      if (wanted.test(piece)) {
        if (from(piece) != end) {
          lines.add(new ArrayList<>(List.of(points.get(from(piece)))));
        }
        end = to(piece);
        lines.get(lines.size() - 1).add(points.get(end));
      }
    }
    return lines;
  }
}
