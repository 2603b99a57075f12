package org.hoardlab.hoarding;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The information graphs that apply to one user, each with its weight.
 *
 * @param pages all that the station knows, each at its {@link Page#index}
 * @param parts those of one zone stand together
 */
public record Blend(List<Page> pages, List<Part> parts) {
  /**
   * One profile's graph in one zone.
   *
   * @param share of the profile in the user's mix
   * @param zone the same number for all parts of a zone
   * @param visit the probability that the user visits the zone
   */
  public record Part(InformationGraph graph, double share, int zone, double visit) {}

  /**
   * Merges one probability from each part: weighted by profile share within a zone (Eq. 3.10–3.11
   * of Bürklen 2007), and then over the zones as the probability of at least one (Eq. 3.16–3.17).
   */
  public double merge(double[] probabilities) {
    double merged = 0;
    double inZone = 0;
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      inZone += part.share() * probabilities[i];
      if (i + 1 == parts.size() || parts.get(i + 1).zone() != part.zone()) {
        merged += (1 - merged) * inZone * part.visit();
        inZone = 0;
      }
    }
    return merged;
  }

  /**
   * The use of each page in these graphs, in order of URL. A graph counts by its share and visit
   * probability, however many sessions it has learned; a lone graph's counts stay as they are.
   */
  public List<Usage> usage() {
    double total = parts.stream().mapToDouble(Blend::weight).sum();
    @Nullable Usage[] sums = new Usage[pages.size()];
    for (Part part : parts) {
      double factor = weight(part) / total;
      for (InformationGraph.Node node : part.graph().nodes()) {
        Usage usage = node.usage().times(factor);
        Usage before = sums[node.page().index()];
        sums[node.page().index()] = before == null ? usage : before.plus(usage);
      }
    }
    return Arrays.stream(sums).filter(Objects::nonNull).toList();
  }

  private static double weight(Part part) {
    return part.share() * part.visit() / part.graph().sessions();
  }
}
