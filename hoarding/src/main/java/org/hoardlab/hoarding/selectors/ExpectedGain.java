package org.hoardlab.hoarding.selectors;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.hoardlab.hoarding.Audience;
import org.hoardlab.hoarding.Blend;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.InformationGraph;
import org.hoardlab.hoarding.InformationGraph.Edge;
import org.hoardlab.hoarding.InformationGraph.Node;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Ranking;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.units.Bytes;

/**
 * Ranks pages by the hit ratio that each is expected to add, per byte. The estimate starts from
 * what a page was worth to past users, is smoothed with its neighbours' where few users saw it, and
 * follows its {@link Trends trend}. The constants were chosen by validation within training logs;
 * docs/studies/selectors.md gives the method.
 */
final class ExpectedGain implements Selector {
  /**
   * A page that occurs in this many logs is estimated half from its own figures and half from its
   * neighbours'.
   */
  private static final double EVIDENCE = 6;

  /** The weight of a page's number of users in the geometric mean that {@link #worth} takes. */
  private static final double AUDIENCE_WEIGHT = 0.25;

  private static final double FROM_PREDECESSORS = 0.5;
  private static final double FROM_SUCCESSORS = 0.25;
  private static final double FROM_SIBLINGS = 0.25;

  @Override
  public HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
    Blend blend = knowledge.blend(mix);
    double[] gains = new double[blend.pages().size()];
    for (Blend.Part part : blend.parts()) {
      double[] demand = demand(part.graph(), gains.length);
      double total = Arrays.stream(demand).sum();
      if (total > 0) {
        Arrays.setAll(gains, i -> gains[i] + part.share() * part.visit() * (demand[i] / total));
      }
    }
    Ranking ranking = new Ranking();
    blend.pages().forEach(page -> ranking.add(page, gains[page.index()]));
    return ranking.byRelevancePerByte(capacity);
  }

  /** The expected demand in one graph, by page index and on no particular scale. */
  private static double[] demand(InformationGraph graph, int pages) {
    List<Node> nodes = graph.nodes();
    double[] own = new double[pages];
    nodes.forEach(node -> own[index(node)] = trust(node) * worth(node));
    double[] borrowed = new double[pages];
    borrowAlongPaths(graph, own, borrowed);
    borrowFromSiblings(nodes, own, borrowed);
    double[] trends = Trends.of(nodes.stream().map(Node::audience).toList());
    double[] demand = new double[pages];
    for (int i = 0; i < nodes.size(); i++) {
      int page = index(nodes.get(i));
      demand[page] = (own[page] + (1 - trust(nodes.get(i))) * borrowed[page]) * trends[i];
    }
    return demand;
  }

  /**
   * The weighted geometric mean of what a page added to its users' hit ratios and of the number of
   * those users. The first term alone would let one user with a very short log outweigh many users
   * with long logs.
   */
  private static double worth(Node node) {
    Audience audience = node.audience();
    return StrictMath.pow(audience.worth(), 1 - AUDIENCE_WEIGHT)
        * StrictMath.pow(audience.count(), AUDIENCE_WEIGHT);
  }

  private static double trust(Node node) {
    return node.audience().logs() / (node.audience().logs() + EVIDENCE);
  }

  /**
   * A page's estimate borrows from its predecessors, including the root, and from its successors.
   */
  private static void borrowAlongPaths(InformationGraph graph, double[] own, double[] borrowed) {
    for (Edge start : graph.starts()) {
      borrowed[index(start.target())] +=
          FROM_PREDECESSORS * worth(start.target()) * shareOfArrivals(start, graph.sessions());
    }
    for (Node node : graph.nodes()) {
      for (Edge edge : node.edges()) {
        int target = index(edge.target());
        borrowed[target] += FROM_PREDECESSORS * own[index(node)] * edge.probability();
        borrowed[index(node)] +=
            FROM_SUCCESSORS * own[target] * shareOfArrivals(edge, node.usage().views());
      }
    }
  }

  /**
   * The share of the target's requests that came over this edge. {@code departures} is the count of
   * the edge's source.
   */
  private static double shareOfArrivals(Edge edge, double departures) {
    double count = edge.probability() * departures;
    double requests = edge.target().usage().requests();
    return count < requests ? count / requests : 1;
  }

  /**
   * A page's estimate borrows from the other pages in its folder. Each of those enters as its
   * geometric mean with the median page, so that one popular page does not lift a whole folder.
   */
  private static void borrowFromSiblings(List<Node> nodes, double[] own, double[] borrowed) {
    double[] sorted = nodes.stream().mapToDouble(node -> own[index(node)]).sorted().toArray();
    double pull = sorted.length == 0 ? 0 : Math.sqrt(sorted[sorted.length / 2]);
    for (List<Node> folder :
        nodes.stream().collect(Collectors.groupingBy(ExpectedGain::folder)).values()) {
      double sum = folder.stream().mapToDouble(node -> Math.sqrt(own[index(node)])).sum();
      for (Node node : folder) {
        double others = sum - Math.sqrt(own[index(node)]);
        borrowed[index(node)] += FROM_SIBLINGS * pull * others / folder.size();
      }
    }
  }

  private static String folder(Node node) {
    String url = node.page().url();
    return url.substring(0, url.lastIndexOf('/') + 1);
  }

  private static int index(Node node) {
    return node.page().index();
  }
}
