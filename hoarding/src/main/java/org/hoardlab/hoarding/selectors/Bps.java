package org.hoardlab.hoarding.selectors;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.hoardlab.hoarding.Blend;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.InformationGraph;
import org.hoardlab.hoarding.InformationGraph.Edge;
import org.hoardlab.hoarding.InformationGraph.Node;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.Page;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Ranking;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.units.Bytes;

/**
 * Bounded path search: ranks each page by its best path's probability per byte (Eq. 3.7 of Bürklen
 * 2007). A best-first search gives the result of Algorithm 4 without listing paths.
 */
public final class Bps implements Selector {
  private record Reached(Node node, double probability) {}

  private final SelectorSettings settings;

  public Bps() {
    this(SelectorSettings.DEFAULT);
  }

  private Bps(SelectorSettings settings) {
    this.settings = settings;
  }

  @Override
  public Selector with(SelectorSettings other) {
    return new Bps(other);
  }

  @Override
  public HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
    Blend blend = knowledge.blend(mix);
    List<double[]> best =
        blend.parts().stream().map(part -> bestPaths(part.graph(), blend.pages().size())).toList();
    Ranking ranking = new Ranking();
    double[] byPart = new double[best.size()];
    for (Page page : blend.pages()) {
      Arrays.setAll(byPart, part -> best.get(part)[page.index()]);
      double probability = blend.merge(byPart);
      if (probability > 0) {
        ranking.add(page, StrictMath.pow(probability, settings.alpha()));
      }
    }
    return ranking.byRelevancePerByte(capacity);
  }

  /** By page index; 0 where no path is above the threshold. */
  private double[] bestPaths(InformationGraph graph, int pages) {
    double[] best = new double[pages];
    Queue<Reached> frontier =
        new PriorityQueue<>(Comparator.comparingDouble(r -> -r.probability()));
    relax(graph.starts(), 1, best, frontier);
    while (!frontier.isEmpty()) {
      Reached next = frontier.remove();
      if (next.probability() == best[next.node().page().index()]) {
        relax(next.node().edges(), next.probability(), best, frontier);
      }
    }
    return best;
  }

  private void relax(List<Edge> edges, double soFar, double[] best, Queue<Reached> frontier) {
    for (Edge edge : edges) {
      double probability = soFar * edge.probability();
      if (probability <= settings.threshold()) {
        return;
      }
      if (probability > best[edge.target().page().index()]) {
        best[edge.target().page().index()] = probability;
        frontier.add(new Reached(edge.target(), probability));
      }
    }
  }
}
