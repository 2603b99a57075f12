package org.hoardlab.workload.streets;

import it.unimi.dsi.fastutil.ints.IntArraySet;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.hoardlab.units.Point;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.graph.GraphDelegator;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * Adapts a {@link Network} to JGraphT, with only the methods that its shortest-path search needs.
 * Safe to share between threads.
 */
@SuppressWarnings("serial") // It is never serialized.
final class ShortestWays extends GraphDelegator<Integer, Integer> {
  private final Network network;

  /**
   * Adjacency lists in compressed sparse row form: the pieces at each point, and the offset of each
   * point's list.
   */
  private final int[] pieces;

  private final int[] starts;

  ShortestWays(Network network) {
    super(new SimpleWeightedGraph<>(Integer.class));
    this.network = network;
    starts = new int[network.points.size() + 1];
    for (int piece = 0; piece < network.pieces(); piece++) {
      starts[network.from(piece) + 1]++;
      starts[network.to(piece) + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    pieces = new int[2 * network.pieces()];
    for (int piece = 0; piece < network.pieces(); piece++) {
      pieces[next[network.from(piece)]++] = piece;
      pieces[next[network.to(piece)]++] = piece;
    }
  }

  /** The points of the shortest path between two points, including both. */
  List<Point> between(int from, int to) {
    return BidirectionalDijkstraShortestPath.findPathBetween(this, from, to)
        .getVertexList()
        .stream()
        .map(network.points::get)
        .toList();
  }

  @Override
  public boolean containsVertex(Integer point) {
    return true;
  }

  @Override
  public Set<Integer> outgoingEdgesOf(Integer point) {
    return new IntArraySet(Arrays.copyOfRange(pieces, starts[point], starts[point + 1]));
  }

  @Override
  public Integer getEdgeSource(Integer piece) {
    return network.from(piece);
  }

  @Override
  public Integer getEdgeTarget(Integer piece) {
    return network.to(piece);
  }

  @Override
  public double getEdgeWeight(Integer piece) {
    return network.length(piece);
  }
}
