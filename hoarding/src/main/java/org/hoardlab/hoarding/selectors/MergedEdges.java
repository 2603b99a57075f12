package org.hoardlab.hoarding.selectors;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.hoardlab.hoarding.Blend;
import org.hoardlab.hoarding.InformationGraph.Edge;
import org.hoardlab.hoarding.InformationGraph.Node;
import org.hoardlab.hoarding.Page;

/** The graphs of a blend as one, with parallel edges merged (§3.9.1 of Bürklen 2007). */
final class MergedEdges {
  /** A page, with the probability and the number of pages of the path that led there. */
  record Arrival(Page page, double probability, int depth) {}

  private final Blend blend;
  private final List<Map<Page, Node>> nodes;

  MergedEdges(Blend blend) {
    this.blend = blend;
    nodes =
        blend.parts().stream()
            .map(
                part -> part.graph().nodes().stream().collect(Collectors.toMap(Node::page, n -> n)))
            .toList();
  }

  /** The first pages of sessions, likeliest first. */
  List<Arrival> starts() {
    return merge(part -> blend.parts().get(part).graph().starts(), 1, 1);
  }

  /** The next pages, likeliest first. */
  List<Arrival> after(Arrival from) {
    return merge(
        part -> {
          Node node = nodes.get(part).get(from.page());
          return node == null ? List.of() : node.edges();
        },
        from.probability(),
        from.depth() + 1);
  }

  private List<Arrival> merge(IntFunction<List<Edge>> edgesInPart, double soFar, int depth) {
    Map<Page, double[]> targets = new TreeMap<>(Comparator.comparingInt(Page::index));
    for (int part = 0; part < nodes.size(); part++) {
      for (Edge edge : edgesInPart.apply(part)) {
        targets.computeIfAbsent(edge.target().page(), unused -> new double[nodes.size()])[part] =
            edge.probability();
      }
    }
    return targets.entrySet().stream()
        .map(target -> Map.entry(target.getKey(), blend.merge(target.getValue())))
        .sorted(Map.Entry.<Page, Double>comparingByValue().reversed())
        .map(target -> new Arrival(target.getKey(), soFar * target.getValue(), depth))
        .toList();
  }
}
