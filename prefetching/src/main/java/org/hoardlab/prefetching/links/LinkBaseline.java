package org.hoardlab.prefetching.links;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Setting;

/** The baselines that look at a page's links but not at their words. */
public abstract sealed class LinkBaseline implements PrefetchMethod {
  private interface Choice {
    List<String> among(List<String> links, UniformRandomProvider random);
  }

  private final String name;
  private final Setting<?> limit;
  private final Function<PrefetchSettings, Choice> choices;

  private LinkBaseline(String name, Setting<?> limit, Function<PrefetchSettings, Choice> choices) {
    this.name = name;
    this.limit = limit;
    this.choices = choices;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(limit);
  }

  @Override
  public boolean readsHtml() {
    return true;
  }

  @Override
  public PrefetchModel train(History history, PrefetchSettings settings) {
    PageCache<List<String>> pages = new PageCache<>(page -> Ranking.inPageOrder(page.links()));
    Choice choice = choices.apply(settings);
    // The draw is fixed for each user and page. Otherwise each return to a page would
    // prefetch more of its links.
    return (user, seed) ->
        (visit, html) ->
            choice.among(pages.read(visit.url(), html.get()), seed.derive(visit.url()).stream());
  }

  /**
   * Every link, or a random choice of max-links where there are more (El-Saddik, Griwodz and
   * Steinmetz 1998).
   */
  public static final class AllLinks extends LinkBaseline {
    public AllLinks() {
      super("all-links", Ranking.MAX_LINKS, settings -> any(settings.get(Ranking.MAX_LINKS)));
    }

    private static Choice any(int most) {
      return (links, random) ->
          links.size() <= most ? links : Ranking.first(most, Ranking.shuffled(links, random));
    }
  }

  /** The page's first links (Georgakis, Li and Gordan). */
  public static final class TopDown extends LinkBaseline {
    public TopDown() {
      super("top-down", Ranking.SHARE, settings -> first(settings.get(Ranking.SHARE)));
    }

    private static Choice first(double share) {
      return (links, random) -> Ranking.firstShare(share, links);
    }
  }

  /** Links drawn at random (Georgakis, Li and Gordan). */
  public static final class RandomLinks extends LinkBaseline {
    public RandomLinks() {
      super("random", Ranking.SHARE, settings -> drawn(settings.get(Ranking.SHARE)));
    }

    private static Choice drawn(double share) {
      return (links, random) -> Ranking.firstShare(share, Ranking.shuffled(links, random));
    }
  }
}
