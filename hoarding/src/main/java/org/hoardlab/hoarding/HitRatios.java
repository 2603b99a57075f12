package org.hoardlab.hoarding;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * How well a hoard served a user, over distinct pages (§5.3.1 of Bürklen 2007). A page's weight is
 * its highest content weight in the user's log. For one user, a ratio is NaN if there is no page,
 * or no weight, to share out.
 *
 * @param hit the share of pages that were hoarded
 * @param content the share of weight that was hoarded
 * @param path the same, counting a view only if the zero-weight views just before it were hoarded
 *     too
 */
public record HitRatios(double hit, double content, double path) {
  /** The highest weights among all, the served and the reachable views of one page. */
  private static final class Tally {
    boolean hit;
    double weight;
    double served;
    double reached;
  }

  /** The ratios of one user with one hoard throughout. */
  public static HitRatios of(List<Session> log, Set<String> hoard) {
    return of(log, visit -> hoard.contains(visit.url()));
  }

  /**
   * The ratios of one user whose hoard changes. A page is a hit if any view of it was served, and
   * earns the highest weight among those views.
   *
   * @param servedFromHoard is asked once about each view, in order
   */
  public static HitRatios of(List<Session> log, Predicate<Visit> servedFromHoard) {
    Map<String, Tally> pages = new LinkedHashMap<>();
    for (Session session : log) {
      boolean unbroken = true;
      for (Visit visit : session.visits()) {
        Tally page = pages.computeIfAbsent(visit.url(), unused -> new Tally());
        boolean served = servedFromHoard.test(visit);
        unbroken &= served;
        page.hit |= served;
        page.weight = Math.max(page.weight, visit.weight());
        page.served = Math.max(page.served, served ? visit.weight() : 0);
        page.reached = Math.max(page.reached, unbroken ? visit.weight() : 0);
        unbroken |= visit.weight() > 0;
      }
    }
    double hits = 0;
    double weight = 0;
    double served = 0;
    double reached = 0;
    for (Tally page : pages.values()) {
      hits += page.hit ? 1 : 0;
      weight += page.weight;
      served += page.served;
      reached += page.reached;
    }
    return new HitRatios(hits / pages.size(), served / weight, reached / weight);
  }

  /** The {@link Mean} over these users. */
  public static HitRatios mean(Collection<HitRatios> users) {
    Mean mean = new Mean();
    users.forEach(mean::add);
    return mean.value();
  }

  /** The mean of each ratio over the users who have one; 0 if nobody has. */
  public static final class Mean {
    private final DoubleSummaryStatistics hit = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics content = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics path = new DoubleSummaryStatistics();

    public void add(HitRatios user) {
      if (!Double.isNaN(user.hit())) {
        hit.accept(user.hit());
      }
      if (!Double.isNaN(user.content())) {
        content.accept(user.content());
        path.accept(user.path());
      }
    }

    public HitRatios value() {
      return new HitRatios(hit.getAverage(), content.getAverage(), path.getAverage());
    }
  }
}
