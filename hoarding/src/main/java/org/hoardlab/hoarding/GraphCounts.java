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
    prune(epoch - ageing.pruneAfter());
    boolean first = epoch == 0;
    sessions.endEpoch(ageing, first);
    pages.values().forEach(page -> page.endEpoch(ageing, first));
    graph.edgeSet().forEach(edge -> edge.endEpoch(ageing, first));
  }

  /** An edge is never touched later than its ends, so a stale page has only stale edges. */
  private void prune(long staleEpoch) {
    graph.removeAllEdges(graph.edgeSet().stream().filter(e -> e.touched <= staleEpoch).toList());
    for (PageCounts page : pages().stream().filter(p -> p.touched() <= staleEpoch).toList()) {
      pages.remove(page.url);
      graph.removeVertex(page);
    }
  }

  Collection<PageCounts> pages() {
    return pages.values();
  }

  int edgeCount() {
    return graph.edgeSet().size();
  }

  double sessions() {
    return sessions.value();
  }

  /** The closed epochs as probabilities, over the given pages by URL. */
  InformationGraph freeze(Map<String, Page> known) {
    Map<PageCounts, InformationGraph.Node> nodes = new HashMap<>();
    for (PageCounts page : pages()) {
      if (page.known()) {
        nodes.put(
            page,
            new InformationGraph.Node(
                page.usage(requireNonNull(known.get(page.url))), page.audience.closed()));
      }
    }
    nodes.forEach((page, node) -> node.link(edgesFrom(page, nodes)));
    return new InformationGraph(sessions(), edgesFrom(root, nodes), nodes.values());
  }

  private List<InformationGraph.Edge> edgesFrom(
      PageCounts source, Map<PageCounts, InformationGraph.Node> nodes) {
    Set<Transition> leaving = graph.outgoingEdgesOf(source);
    double total = 0;
    for (Transition edge : leaving) {
      total += edge.value();
    }
    List<InformationGraph.Edge> edges = new ArrayList<>(leaving.size());
    for (Transition edge : leaving) {
      InformationGraph.Node target = nodes.get(graph.getEdgeTarget(edge));
      if (target != null && edge.value() > 0) {
        edges.add(new InformationGraph.Edge(target, edge.value() / total));
      }
    }
    edges.sort(InformationGraph.LIKELIEST_FIRST);
    return List.copyOf(edges);
  }
}
