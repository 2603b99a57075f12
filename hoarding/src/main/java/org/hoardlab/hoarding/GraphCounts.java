package org.hoardlab.hoarding;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.Graph;

/** The counts behind the information graph of one profile in one zone. */
final class GraphCounts {
  private final String profile;
  private final Graph<PageCounts, Transition> graph = new CompactGraph();
  private final Map<String, PageCounts> pages = new HashMap<>();

  /** The pages of the closed epochs in order of URL, and those that have come since. */
  private final List<PageCounts> known = new ArrayList<>();

  private final List<PageCounts> fresh = new ArrayList<>();
  private final PageCounts root = new PageCounts("w");
  private final PageCounts sink = new PageCounts("z");
  private final Counter sessions = new Counter();

  GraphCounts(String profile) {
    this.profile = profile;
    graph.addVertex(root);
    graph.addVertex(sink);
  }

  /** Learns those sessions of one user whose mix holds this graph's profile. */
  void learn(List<Session> log, long epoch) {
    double shares = 0;
    for (Session session : log) {
      double share = requireNonNull(session.mix().shares().get(profile));
      learn(session, share, epoch);
      shares += share;
    }
    for (Interest interest : Interest.of(log)) {
      requireNonNull(pages.get(interest.url())).audience.add(interest, shares / log.size());
    }
  }

  /** Algorithm 1 of Bürklen 2007, adding the profile's share in place of 1 (Eq. 3.9). */
  private void learn(Session session, double share, long epoch) {
    Set<PageCounts> seen = new HashSet<>();
    PageCounts previous = root;
    for (Visit visit : session.visits()) {
      PageCounts page = pages.computeIfAbsent(visit.url(), this::addPage);
      boolean first = seen.add(page);
      page.view(visit, first, share, epoch);
      count(previous, first ? page : sink, share, epoch);
      previous = page;
    }
    count(previous, sink, share, epoch);
    sessions.add(share);
  }

  private PageCounts addPage(String url) {
    PageCounts page = new PageCounts(url);
    graph.addVertex(page);
    fresh.add(page);
    return page;
  }

  private void count(PageCounts from, PageCounts to, double share, long epoch) {
    Transition edge = from.transitions.get(to);
    if (edge == null) {
      edge = new Transition(from, to);
      graph.addEdge(from, to, edge);
    }
    edge.add(share);
    edge.touched = Math.toIntExact(epoch);
  }

  /** Closes the epoch of this number, counted from 0. */
  void endEpoch(Ageing ageing, long epoch) {
    known.addAll(fresh);
    known.sort(PageCounts.BY_URL);
    fresh.clear();
    if (epoch >= ageing.pruneAfter()) {
      prune(epoch - ageing.pruneAfter());
    }
    boolean first = epoch == 0;
    sessions.endEpoch(ageing, first);
    root.endEpoch(ageing, first);
    known.forEach(page -> page.endEpoch(ageing, first));
  }

  /**
   * Removes the pages and edges that have gone unused. An edge is used only together with its two
   * pages, so the edges of a stale page are stale too.
   */
  private void prune(long staleEpoch) {
    graph.removeAllEdges(graph.edgeSet().stream().filter(e -> e.touched <= staleEpoch).toList());
    for (PageCounts page : pages().stream().filter(p -> p.touched() <= staleEpoch).toList()) {
      pages.remove(page.url);
      graph.removeVertex(page);
    }
    known.removeIf(page -> page.touched() <= staleEpoch);
  }

  Collection<PageCounts> pages() {
    return pages.values();
  }

  /** The pages of the closed epochs, in order of URL. */
  List<PageCounts> known() {
    return known;
  }

  int edgeCount() {
    return graph.edgeSet().size();
  }

  double sessions() {
    return sessions.value();
  }

  /**
   * Makes the immutable graph of the closed epochs. {@link PageCounts#freeze} must have been called
   * on each known page.
   */
  InformationGraph freeze() {
    List<InformationGraph.Node> nodes = new ArrayList<>(known.size());
    for (PageCounts page : known) {
      InformationGraph.Node node = requireNonNull(page.node());
      node.link(edgesFrom(page));
      nodes.add(node);
    }
    return new InformationGraph(sessions(), edgesFrom(root), nodes);
  }

  private List<InformationGraph.Edge> edgesFrom(PageCounts source) {
    Set<Transition> leaving = graph.outgoingEdgesOf(source);
    double total = 0;
    for (Transition edge : leaving) {
      total += edge.value();
    }
    List<InformationGraph.Edge> edges = new ArrayList<>(leaving.size());
    for (Transition edge : leaving) {
      InformationGraph.Node target = graph.getEdgeTarget(edge).node();
      if (target != null && edge.value() > 0) {
        edges.add(new InformationGraph.Edge(target, edge.value() / total));
      }
    }
    edges.sort(InformationGraph.LIKELIEST_FIRST);
    return List.copyOf(edges);
  }
}
