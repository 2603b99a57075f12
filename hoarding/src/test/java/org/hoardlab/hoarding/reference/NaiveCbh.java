package org.hoardlab.hoarding.reference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hoardlab.hoarding.Blend;
import org.hoardlab.hoarding.InformationGraph.Edge;
import org.hoardlab.hoarding.InformationGraph.Node;
import org.hoardlab.hoarding.Page;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.units.Bytes;

/**
 * Algorithms 5 to 7 of Bürklen 2007, line by line, with their misprints mended: a cluster is
 * registered with all its pages, set aside if it does not fit, and dropped with no bytes left.
 */
public final class NaiveCbh {
  private static final class Cluster {
    final List<Page> pages;
    final double[] pathProbability;
    final double[] contentProbability;
    double relevance;
    long size;
    double perByte;

    Cluster(List<Page> pages, int parts) {
      this.pages = pages;
      pathProbability = new double[parts];
      contentProbability = new double[parts];
    }

    void resize(long bytes) {
      size = bytes;
      perByte = relevance / (double) size;
    }
  }

  private final Blend blend;
  private final SelectorSettings settings;
  private final Map<List<Page>, Cluster> clusters = new LinkedHashMap<>();
  private final Set<Node> marked = new HashSet<>();

  /** Algorithm 5, on each graph. */
  public NaiveCbh(Blend blend, SelectorSettings settings) {
    this.blend = blend;
    this.settings = settings;
    for (int part = 0; part < blend.parts().size(); part++) {
      for (Edge start : blend.parts().get(part).graph().starts()) {
        if (start.probability() > settings.threshold()) {
          clusterSuccessors(part, start.target(), List.of(), start.probability());
        }
      }
    }
  }

  private void clusterSuccessors(int part, Node x, List<Page> before, double probability) {
    marked.add(x);
    List<Page> pages = new ArrayList<>(before);
    pages.add(x.page());
    for (Edge edge : x.edges()) {
      double next = probability * edge.probability();
      if (!marked.contains(edge.target()) && next > settings.threshold()) {
        clusterSuccessors(part, edge.target(), pages, next);
      }
    }
    marked.remove(x);
    if (x.usage().contentProbability() > 0) {
      Cluster cluster =
          clusters.computeIfAbsent(pages, it -> new Cluster(it, blend.parts().size()));
      cluster.pathProbability[part] = probability;
      cluster.contentProbability[part] = x.usage().contentProbability();
    }
  }

  /** The page list of every cluster. */
  public Set<List<Page>> clusters() {
    return clusters.keySet();
  }

  /** Algorithm 6: the URLs in the order in which they are taken. */
  public List<String> hoard(Bytes capacity) {
    Map<Page, List<Cluster>> clustersOf = new HashMap<>();
    for (Cluster cluster : clusters.values()) {
      cluster.relevance =
          StrictMath.pow(blend.merge(cluster.pathProbability), settings.alpha())
              * StrictMath.pow(blend.merge(cluster.contentProbability), settings.beta());
      cluster.resize(cluster.pages.stream().mapToLong(Page::cost).sum());
      cluster.pages.forEach(
          v -> clustersOf.computeIfAbsent(v, it -> new ArrayList<>()).add(cluster));
    }
    List<Cluster> all = new ArrayList<>(clusters.values());
    all.removeIf(cluster -> cluster.size == 0);
    Set<String> hoard = new LinkedHashSet<>();
    long free = capacity.count();
    while (free > 0 && !all.isEmpty()) {
      Cluster best = Collections.min(all, NaiveCbh::bestFirst);
      all.remove(best);
      if (best.size <= free) {
        for (Page v : best.pages) {
          if (v.hoardable() && hoard.add(v.url())) {
            free -= v.cost();
            requireNonNull(clustersOf.get(v)).forEach(c -> c.resize(c.size - v.cost()));
          }
        }
        all.removeIf(cluster -> cluster.size == 0);
      }
    }
    return List.copyOf(hoard);
  }

  private static int bestFirst(Cluster a, Cluster b) {
    int order = Double.compare(b.perByte, a.perByte);
    if (order == 0) {
      order =
          a.pages.get(a.pages.size() - 1).url().compareTo(b.pages.get(b.pages.size() - 1).url());
    }
    for (int i = 0; order == 0 && i < Math.min(a.pages.size(), b.pages.size()); i++) {
      order = a.pages.get(i).url().compareTo(b.pages.get(i).url());
    }
    return order;
  }
}
