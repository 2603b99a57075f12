package org.hoardlab.hoarding.reference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hoardlab.hoarding.InformationGraph;
import org.hoardlab.hoarding.InformationGraph.Edge;
import org.hoardlab.hoarding.InformationGraph.Node;
import org.hoardlab.hoarding.Page;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.units.Bytes;

/** Algorithm 4 of Bürklen 2007, line by line: it walks every path above the threshold. */
public final class NaiveBps {
  private final SelectorSettings settings;
  private final Map<Page, Double> best = new HashMap<>();
  private final Set<Node> marked = new HashSet<>();

  public NaiveBps(InformationGraph graph, SelectorSettings settings) {
    this.settings = settings;
    for (Edge start : graph.starts()) {
      if (start.probability() > settings.threshold()) {
        successors(start.target(), start.probability());
      }
    }
  }

  private void successors(Node u, double probability) {
    marked.add(u);
    best.merge(u.page(), probability, Math::max);
    for (Edge edge : u.edges()) {
      double next = probability * edge.probability();
      if (!marked.contains(edge.target()) && next > settings.threshold()) {
        successors(edge.target(), next);
      }
    }
    marked.remove(u);
  }

  /** The URLs in the order in which they are taken. */
  public List<String> hoard(Bytes capacity) {
    List<Page> pages = new ArrayList<>(best.keySet());
    pages.removeIf(page -> !page.hoardable());
    pages.sort(Comparator.comparingDouble(this::perByte).reversed().thenComparing(Page::url));
    List<String> hoard = new ArrayList<>();
    long free = capacity.count();
    for (Page page : pages) {
      if (page.cost() <= free) {
        free -= page.cost();
        hoard.add(page.url());
      }
    }
    return hoard;
  }

  private double perByte(Page page) {
    return StrictMath.pow(requireNonNull(best.get(page)), settings.alpha()) / (double) page.cost();
  }
}
