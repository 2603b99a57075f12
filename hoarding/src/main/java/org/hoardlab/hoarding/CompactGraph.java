package org.hoardlab.hoarding;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.jgrapht.GraphType;
import org.jgrapht.graph.AbstractBaseGraph;
import org.jgrapht.graph.DefaultGraphSpecificsStrategy;
import org.jgrapht.graph.DefaultGraphType;
import org.jgrapht.graph.IntrusiveEdgesSpecifics;

/**
 * A JGraphT graph whose edges are indexed only by their sources. The library's own indexes would
 * more than double the memory of an edge, and a large log has millions. The type allows parallel
 * edges only because JGraphT would otherwise search for one at every insertion.
 */
final class CompactGraph extends AbstractBaseGraph<PageCounts, Transition> {
  CompactGraph() {
    super(null, null, DefaultGraphType.directedPseudograph(), new Storage());
  }

  private static final class Storage extends DefaultGraphSpecificsStrategy<PageCounts, Transition> {
    @Override
    public Function<GraphType, IntrusiveEdgesSpecifics<PageCounts, Transition>>
        getIntrusiveEdgesSpecificsFactory() {
      return type -> new Edges();
    }
  }

  private static final class Edges implements IntrusiveEdgesSpecifics<PageCounts, Transition> {
    private final Set<PageCounts> sources = new LinkedHashSet<>();
    private int count;

    @Override
    public boolean add(Transition edge, PageCounts source, PageCounts target) {
      if (source.transitions.putIfAbsent(target, edge) != null) {
        return false;
      }
      sources.add(source);
      count++;
      return true;
    }

    @Override
    public void remove(Transition edge) {
      if (edge.source.transitions.remove(edge.target) != null) {
        count--;
      }
      if (edge.source.transitions.isEmpty()) {
        sources.remove(edge.source);
      }
    }

    @Override
    public boolean containsEdge(Transition edge) {
      return edge.equals(edge.source.transitions.get(edge.target));
    }

    /** In no fixed order. */
    @Override
    public Set<Transition> getEdgeSet() {
      return new AbstractSet<>() {
        @Override
        public Iterator<Transition> iterator() {
          return sources.stream()
              .flatMap(source -> source.transitions.values().stream())
              .iterator();
        }

        @Override
        public int size() {
          return count;
        }
      };
    }

    @Override
    public PageCounts getEdgeSource(Transition edge) {
      return edge.source;
    }

    @Override
    public PageCounts getEdgeTarget(Transition edge) {
      return edge.target;
    }

    @Override
    public double getEdgeWeight(Transition edge) {
      return Graph.DEFAULT_EDGE_WEIGHT;
    }

    @Override
    public void setEdgeWeight(Transition edge, double weight) {
      throw new UnsupportedOperationException("the graph is not weighted");
    }
  }
}
