package org.hoardlab.hoarding;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The counts behind the information graph of one profile in one zone. */
final class GraphCounts {
  /** The vertices at which sessions begin and end. Those of the pages follow. */
  private static final int ROOT = 0;

  private static final int SINK = 1;
  private static final int FIRST_PAGE = 2;

  private final String profile;
  private final Map<String, PageCounts> pages = new Object2ObjectOpenHashMap<>();
  private Transitions transitions = new Transitions();

  /**
   * {@code known}: the pages of the closed epochs, in order of URL. {@code fresh}: the pages first
   * seen since then.
   */
  private final List<PageCounts> known = new ArrayList<>();

  private final List<PageCounts> fresh = new ArrayList<>();
  private final Counter sessions = new Counter();

  GraphCounts(String profile) {
    this.profile = profile;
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
      requireNonNull(pages.get(interest.url())).addLog(interest, shares / log.size());
    }
  }

  /** Algorithm 1 of Bürklen 2007, adding the profile's share in place of 1 (Eq. 3.9). */
  private void learn(Session session, double share, long epoch) {
    Set<PageCounts> seen = new HashSet<>();
    int previous = ROOT;
    for (Visit visit : session.visits()) {
      PageCounts page = pages.computeIfAbsent(visit.url(), this::addPage);
      boolean first = seen.add(page);
      page.view(visit, first, share, epoch);
      transitions.count(previous, first ? page.vertex : SINK, share, epoch);
      previous = page.vertex;
    }
    transitions.count(previous, SINK, share, epoch);
    sessions.add(share);
  }

  private PageCounts addPage(String url) {
    PageCounts page = new PageCounts(url, FIRST_PAGE + known.size() + fresh.size());
    fresh.add(page);
    return page;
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
    transitions.endEpoch(ageing, first);
    known.forEach(page -> page.endEpoch(ageing, first));
  }

  /**
   * Removes the pages and edges that have gone unused. An edge is used only together with its two
   * pages, so the edges of a stale page are stale too.
   */
  private void prune(long staleEpoch) {
    int[] newNumbers = new int[FIRST_PAGE + known.size()];
    newNumbers[SINK] = SINK;
    pages.values().removeIf(page -> page.touched() <= staleEpoch);
    known.removeIf(page -> page.touched() <= staleEpoch);
    int next = FIRST_PAGE;
    for (PageCounts page : known) {
      newNumbers[page.vertex] = next;
      page.vertex = next++;
    }
    transitions = transitions.usedAfter(staleEpoch, newNumbers);
  }

  int pageCount() {
    return pages.size();
  }

  /** The pages of the closed epochs, in order of URL. */
  List<PageCounts> known() {
    return known;
  }

  int edgeCount() {
    return transitions.size();
  }

  double sessions() {
    return sessions.value();
  }

  /** Makes the immutable graph of the closed epochs, given the page of each known URL. */
  InformationGraph freeze(Map<String, Page> byUrl) {
    InformationGraph.@Nullable Node[] nodes = new InformationGraph.Node[FIRST_PAGE + pages.size()];
    List<InformationGraph.Node> inOrder = new ArrayList<>(known.size());
    for (PageCounts page : known) {
      nodes[page.vertex] = page.freeze(requireNonNull(byUrl.get(page.url)));
      inOrder.add(nodes[page.vertex]);
    }
    double[] totals = new double[nodes.length];
    for (int edge = 0; edge < transitions.size(); edge++) {
      totals[transitions.source(edge)] += transitions.uses(edge);
    }
    List<List<InformationGraph.Edge>> leaving = new ArrayList<>(nodes.length);
    for (int vertex = 0; vertex < nodes.length; vertex++) {
      leaving.add(new ArrayList<>(0));
    }
    for (int edge = 0; edge < transitions.size(); edge++) {
      int source = transitions.source(edge);
      InformationGraph.Node target = nodes[transitions.target(edge)];
      if (target != null && transitions.uses(edge) > 0) {
        leaving
            .get(source)
            .add(new InformationGraph.Edge(target, transitions.uses(edge) / totals[source]));
      }
    }
    leaving.forEach(edges -> edges.sort(InformationGraph.LIKELIEST_FIRST));
    for (int i = 0; i < known.size(); i++) {
      inOrder.get(i).link(List.copyOf(leaving.get(known.get(i).vertex)));
    }
    return new InformationGraph(sessions(), List.copyOf(leaving.get(ROOT)), inOrder);
  }
}
