package org.hoardlab.prefetching.links;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Setting;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.Visit;

/**
 * Weighs each link by the bigrams in the text around it (Georgakis, Li and Gordan). All users start
 * from the statistics of the history, and each goes on learning alone.
 */
public sealed class Bigrams implements PrefetchMethod {
  static final Setting<Double> A =
      new Setting<>("a", "0.5", "the weight of pages read against links clicked", Setting.SHARE);
  static final Setting<List<String>> USER_KEYWORDS =
      new Setting<>(
          "user-keywords",
          "",
          "words that the user cares about",
          text -> HtmlPage.words(text).toList());
  static final Setting<Double> CUT =
      new Setting<>("cut", "10%", "the frequency mass of stems cut at each end", Setting.SHARE);
  static final Setting<Integer> MIN_PAGES =
      new Setting<>(
          "min-pages",
          "2",
          "a bigram joins the profile when so many pages have it",
          Setting.whole(1, 1_000_000));
  static final Setting<Integer> CONTEXT =
      new Setting<>("context", "10", "words read on each side of a link", Setting.whole(0, 100));

  @Override
  public String name() {
    return "bigrams";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Ranking.SHARE, A, USER_KEYWORDS, CUT, MIN_PAGES, CONTEXT);
  }

  @Override
  public boolean readsHtml() {
    return true;
  }

  int context(PrefetchSettings settings) {
    return settings.get(CONTEXT);
  }

  @Override
  public PrefetchModel train(History history, PrefetchSettings settings) {
    Stems stems = new Stems();
    Set<Long> cut = Stems.extremes(frequencies(history, stems), settings.get(CUT));
    Set<Long> keywords =
        meaningful(stems.of(settings.get(USER_KEYWORDS))).collect(Collectors.toSet());
    BigramPage.Reading reading = new BigramPage.Reading(stems, cut, keywords, context(settings));
    PageCache<BigramPage> pages = new PageCache<>(page -> new BigramPage(page, reading));
    BigramProfile trained = new BigramProfile(settings.get(A), settings.get(MIN_PAGES));
    Map<String, BigramPage> read = new HashMap<>();
    for (Trail trail : history.trails()) {
      Clicks<BigramPage.Bag> clicks = new Clicks<>();
      for (Visit visit : trail.visits()) {
        BigramPage page =
            read.computeIfAbsent(visit.url(), url -> pages.read(url, history.html().apply(url)));
        learn(trained, clicks, visit.url(), page);
      }
    }
    double share = settings.get(Ranking.SHARE);
    return (user, seed) -> new Reader(pages, trained, share);
  }

  private static void learn(
      BigramProfile profile, Clicks<BigramPage.Bag> clicks, String url, BigramPage page) {
    clicks.moveTo(url, page.links).ifPresent(profile::follow);
    profile.read(url, page);
  }

  private static Map<Long, Long> frequencies(History history, Stems stems) {
    return history.trails().stream()
        .flatMap(trail -> trail.visits().stream())
        .map(Visit::url)
        .distinct()
        .map(url -> HtmlPage.parse(url, history.html().apply(url)))
        .flatMap(page -> meaningful(stems.of(page.tokens())))
        .collect(Collectors.groupingBy(stem -> stem, Collectors.counting()));
  }

  private static Stream<Long> meaningful(long[] stems) {
    return Arrays.stream(stems)
        .filter(stem -> stem != Stems.BREAK && stem != Stems.STOPPED)
        .boxed();
  }

  /** The paper's closest baseline: the same weights from the link's own text alone. */
  public static final class InLinkText extends Bigrams {
    @Override
    public String name() {
      return "link-bigrams";
    }

    @Override
    public List<Setting<?>> settings() {
      return super.settings().stream().filter(setting -> !setting.equals(CONTEXT)).toList();
    }

    @Override
    int context(PrefetchSettings settings) {
      return 0;
    }
  }

  private static final class Reader implements Predictor {
    private final PageCache<BigramPage> pages;
    private final BigramProfile trained;
    private final double share;
    private final Clicks<BigramPage.Bag> clicks = new Clicks<>();
    private BigramProfile profile;

    Reader(PageCache<BigramPage> pages, BigramProfile trained, double share) {
      this.pages = pages;
      this.trained = trained;
      this.share = share;
      this.profile = new BigramProfile(trained);
    }

    @Override
    public List<String> viewed(Visit visit, Supplier<String> html) {
      BigramPage page = pages.read(visit.url(), html.get());
      learn(profile, clicks, visit.url(), page);
      return Ranking.firstShare(
          share, Ranking.byScore(page.links, profile::weight).map(Map.Entry::getKey).toList());
    }

    @Override
    public void sessionEnded() {
      clicks.endSession();
    }

    @Override
    public void forget() {
      profile = new BigramProfile(trained);
    }
  }
}
