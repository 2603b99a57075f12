package org.hoardlab.hoarding;

import java.util.Comparator;
import java.util.List;

/**
 * Where the users of one profile in one zone went, as of the last closed epoch (Def. 8 of Bürklen
 * 2007). Edges come likeliest first, then by URL. Edges to the sink are left out: their probability
 * is 1 minus the sum of the others.
 */
public final class InformationGraph {
  static final Comparator<Edge> LIKELIEST_FIRST =
      Comparator.comparingDouble((Edge edge) -> -edge.probability())
          .thenComparingInt(edge -> edge.target().page().index());

  /** A step to a page that the session has not viewed yet. */
  public record Edge(Node target, double probability) {}

  /** A page within one graph. */
  public static final class Node {
    private final Usage usage;
    private final Audience audience;
    private List<Edge> edges = List.of();

    Node(Usage usage, Audience audience) {
      this.audience = audience;
      this.usage = usage;
    }

    void link(List<Edge> leaving) {
      edges = leaving;
    }

    public Page page() {
      return usage.page();
    }

    public Usage usage() {
      return usage;
    }

    public Audience audience() {
      return audience;
    }

    public List<Edge> edges() {
      return edges;
    }
  }

  private final double sessions;
  private final List<Edge> starts;
  private final List<Node> nodes;

  InformationGraph(double sessions, List<Edge> starts, List<Node> nodes) {
    this.sessions = sessions;
    this.starts = starts;
    this.nodes = List.copyOf(nodes);
  }

  /** The aged count of the sessions learned. */
  public double sessions() {
    return sessions;
  }

  /** The edges from the root. */
  public List<Edge> starts() {
    return starts;
  }

  /** Every page, in order of URL. */
  public List<Node> nodes() {
    return nodes;
  }
}
