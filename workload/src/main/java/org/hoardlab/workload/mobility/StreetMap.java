package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Point;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.locationtech.jts.geom.Envelope;

/** A connected network of streets, which join where they share a point. Immutable. */
public final class StreetMap {
  /** A place farther than this from every street is taken for a mix-up of coordinates. */
  private static final double REACH = 1_000;

  private final Path file;
  private final Graph<Point, DefaultWeightedEdge> graph;
  private final List<Point> junctions;
  private final Envelope bounds = new Envelope();

  private StreetMap(Path file, Graph<Point, DefaultWeightedEdge> graph) {
    this.file = file;
    this.graph = graph;
    junctions = List.copyOf(graph.vertexSet());
    junctions.forEach(point -> bounds.expandToInclude(point.x(), point.y()));
    if (bounds.getDiameter() < 2) {
      throw new BadInputException(
          file, 0, "the map is under 2 m across; coordinates must be metres, not degrees");
    }
  }

  /**
   * Reads line strings in metres from well-known text, and keeps the largest connected part.
   *
   * @throws BadInputException with the line and cause
   */
  public static StreetMap read(Path file) {
    Graph<Point, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    for (List<Point> street : WktFile.read(file)) {
      for (int i = 1; i < street.size(); i++) {
        Point from = street.get(i - 1);
        Point to = street.get(i);
        if (!from.equals(to) && !graph.containsEdge(from, to)) {
          Graphs.addEdgeWithVertices(graph, from, to, from.distanceTo(to));
        }
      }
    }
    Set<Point> largest =
        new ConnectivityInspector<>(graph)
            .connectedSets().stream()
                .max(Comparator.comparingInt(Set::size))
                .orElseThrow(() -> new BadInputException(file, 0, "holds no LINESTRING"));
    graph.removeAllVertices(
        graph.vertexSet().stream().filter(point -> !largest.contains(point)).toList());
    return new StreetMap(file, graph);
  }

  /** Each straight piece of street, as its two ends. */
  public List<List<Point>> segments() {
    return graph.edgeSet().stream()
        .map(edge -> List.of(graph.getEdgeSource(edge), graph.getEdgeTarget(edge)))
        .toList();
  }

  /** Every point at which a street begins, bends or ends. */
  List<Point> junctions() {
    return junctions;
  }

  /** The shortest way between two places, which reach the streets by their nearest junctions. */
  List<Point> way(Point from, Point to) {
    List<Point> way =
        new ArrayList<>(
            BidirectionalDijkstraShortestPath.findPathBetween(graph, nearest(from), nearest(to))
                .getVertexList());
    way.remove(from);
    way.remove(to);
    way.add(to);
    return way;
  }

  /** Refuses a place that is nowhere near the streets. */
  void requireNear(Point place) {
    if (nearest(place).distanceTo(place) > REACH) {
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

  private Point nearest(Point place) {
    return graph.containsVertex(place)
        ? place
        : Collections.min(
            junctions,
            Comparator.comparingDouble(
                point -> Math.pow(point.x() - place.x(), 2) + Math.pow(point.y() - place.y(), 2)));
  }
}
