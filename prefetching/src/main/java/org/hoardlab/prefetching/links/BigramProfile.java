package org.hoardlab.prefetching.links;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of Georgakis, Li and Gordan, and the weights they give to links. A user's profile
 * holds only what that user added, and is read together with the trained one.
 */
final class BigramProfile {
  private final @Nullable BigramProfile trained;
  private final double a;
  private final int minPages;
  private final Set<String> pages = new HashSet<>();
  private final TermCounts counts = new TermCounts();
  private long clicked;
  private long passedOver;

  BigramProfile(double a, int minPages) {
    this.trained = null;
    this.a = a;
    this.minPages = minPages;
  }

  BigramProfile(BigramProfile trained) {
    this.trained = trained;
    this.a = trained.a;
    this.minPages = trained.minPages;
    this.clicked = trained.clicked;
    this.passedOver = trained.passedOver;
  }

  void read(String url, BigramPage page) {
    if ((trained == null || !trained.pages.contains(url)) && pages.add(url)) {
      counts.increment(page.bigrams, TermCounts.PAGES);
    }
  }

  void follow(Clicks.Click<BigramPage.Bag> click) {
    click.shown().forEach(link -> count(link, TermCounts.SHOWN));
    count(click.link(), TermCounts.CLICKED);
    clicked++;
    passedOver += click.shown().size() - 1;
  }

  /** Eq. 8, which without keywords is Eq. 5. */
  double weight(BigramPage.Bag link) {
    double frequencies = 0;
    double preferences = 0;
    // Eq. 7. The floor lets a keyword count at a link that has no bigram of the profile.
    double scale = 1;
    for (long bigram : link.bigrams) {
      int found = count(bigram, TermCounts.PAGES);
      int frequency = found >= minPages ? found : 0;
      double preference = preference(bigram);
      frequencies += frequency;
      preferences += preference;
      scale = Math.max(scale, Math.max(frequency, preference));
    }
    double keywords =
        Arrays.stream(link.keywords).mapToDouble(this::preference).average().orElse(0);
    return a * frequencies / Math.max(1, link.bigrams.length)
        + (1 - a) * preferences
        + scale * keywords;
  }

  /** Eq. 3 and 6. */
  private double preference(long term) {
    double followed = count(term, TermCounts.CLICKED);
    double ignored = count(term, TermCounts.SHOWN) - followed;
    return followed / Math.max(1, clicked) - ignored / Math.max(1, passedOver);
  }

  private int count(long term, int counter) {
    return counts.get(term, counter) + (trained == null ? 0 : trained.counts.get(term, counter));
  }

  private void count(BigramPage.Bag link, int counter) {
    counts.increment(link.bigrams, counter);
    counts.increment(link.keywords, counter);
  }
}
