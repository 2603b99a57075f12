package org.hoardlab.hoarding.selectors;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.hoardlab.hoarding.Blend;
import org.hoardlab.hoarding.InformationGraph.Edge;
import org.hoardlab.hoarding.InformationGraph.Node;
import org.hoardlab.hoarding.Page;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.input.BadInputException;

/**
 * Lists the cycle-free paths above the threshold (Algorithm 5 of Bürklen 2007). It walks all graphs
 * of a blend in step, so that paths with the same pages merge as they are found (Algorithm 7).
 */
final class PathSearch {
  /** Where a path ends in one part of the blend, and how likely it is there. */
  private record Step(int part, Node node, double probability) {}

  /** A path, and the steps from its end that are still to be taken. */
  private static final class OpenPath {
    final int path;
    final List<Step> steps = new ArrayList<>();
    int taken;

    OpenPath(int path) {
      this.path = path;
    }
  }

  private static final Comparator<Step> BY_URL =
      Comparator.comparingInt(step -> step.node().page().index());

  private final Blend blend;
  private final SelectorSettings settings;
  private final PathTree tree;
  private final boolean[] onPath;
  private final double[] pathProbabilities;
  private final double[] contentProbabilities;

  private PathSearch(Blend blend, SelectorSettings settings) {
    this.blend = blend;
    this.settings = settings;
    tree = new PathTree(blend.pages());
    onPath = new boolean[blend.pages().size()];
    pathProbabilities = new double[blend.parts().size()];
    contentProbabilities = new double[blend.parts().size()];
  }

  /**
   * All paths, those with a common prefix in order of URL.
   *
   * @throws BadInputException if there are more than the limit
   */
  static PathTree list(Blend blend, SelectorSettings settings, int limit) {
    PathSearch search = new PathSearch(blend, settings);
    if (!search.completesWithin(limit)) {
      throw new BadInputException(
          "threshold " + settings.threshold(),
          String.format(
              Locale.ROOT,
              "cbh finds more than %,d paths above it, too many for this heap. Raise the threshold"
                  + " (ten times higher leaves about a tenth of the paths; the default is 1e-5),"
                  + " allow more memory, as in HOARDLAB_OPTS=-Xmx8g, or take bps or gain, which list"
                  + " no paths",
              limit));
    }
    return search.tree;
  }

  /**
   * Runs the search, and tells whether it ended within that many paths. It uses no recursion,
   * because a path can be as long as the longest session.
   */
  private boolean completesWithin(int limit) {
    OpenPath root = new OpenPath(PathTree.ROOT);
    for (int part = 0; part < blend.parts().size(); part++) {
      addSteps(root, part, blend.parts().get(part).graph().starts(), 1);
    }
    root.steps.sort(BY_URL);
    Deque<OpenPath> forks = new ArrayDeque<>(List.of(root));
    while (!forks.isEmpty() && tree.size() <= limit) {
      OpenPath open = forks.element();
      if (open.taken < open.steps.size()) {
        forks.push(extend(open));
      } else if (forks.pop().path != PathTree.ROOT) {
        onPath[tree.lastIndex(open.path)] = false;
      }
    }
    return tree.size() <= limit;
  }

  /** Takes the path's next page, in every graph that leads there. */
  private OpenPath extend(OpenPath open) {
    int first = open.taken;
    Page page = open.steps.get(first).node().page();
    while (open.taken < open.steps.size()
        && open.steps.get(open.taken).node().page().index() == page.index()) {
      open.taken++;
    }
    List<Step> arrivals = open.steps.subList(first, open.taken);
    OpenPath next = new OpenPath(tree.add(open.path, page, relevance(arrivals)));
    onPath[page.index()] = true;
    for (Step step : arrivals) {
      addSteps(next, step.part(), step.node().edges(), step.probability());
    }
    next.steps.sort(BY_URL);
    return next;
  }

  private void addSteps(OpenPath open, int part, List<Edge> edges, double soFar) {
    for (Edge edge : edges) {
      double probability = soFar * edge.probability();
      if (probability <= settings.threshold()) {
        return;
      }
      if (!onPath[edge.target().page().index()]) {
        open.steps.add(new Step(part, edge.target(), probability));
      }
    }
  }

  /** The numerator of Eq. 3.12, over the graphs in which the path is a cluster. */
  private double relevance(List<Step> arrivals) {
    Arrays.fill(pathProbabilities, 0);
    Arrays.fill(contentProbabilities, 0);
    boolean cluster = false;
    for (Step step : arrivals) {
      double content = step.node().usage().contentProbability();
      if (content > 0) {
        cluster = true;
        pathProbabilities[step.part()] = step.probability();
        contentProbabilities[step.part()] = content;
      }
    }
    return cluster
        ? StrictMath.pow(blend.merge(pathProbabilities), settings.alpha())
            * StrictMath.pow(blend.merge(contentProbabilities), settings.beta())
        : PathTree.NO_CLUSTER;
  }
}
