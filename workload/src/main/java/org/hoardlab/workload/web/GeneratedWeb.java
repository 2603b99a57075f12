package org.hoardlab.workload.web;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.hoardlab.input.BadInputException;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.distribution.DoublePareto;

/** A synthetic web of real HTML pages, after §4.2.1 of Bürklen 2007. */
public final class GeneratedWeb implements LinkedWeb {
  private static final double KNEE_BYTES = 10_000;

  private final int[][] links;

  /**
   * The number in each page's URL, by rank. They are shuffled, so that no selector can read
   * popularity off a URL.
   */
  private final int[] numbers;

  private final Layout layout;

  /** How many objects of its own each page has. */
  private final int embedded;

  private final PageIndex catalog;

  /**
   * Generates the web that a run's seed stands for.
   *
   * @throws BadInputException if the mean size is too small to hold the pages' markup
   */
  public GeneratedWeb(WebSettings settings, Seed seed) {
    Seed own = seed.derive("web");
    layout = settings.layout();
    embedded = settings.embedded() - layout.shared();
    // A shared object has the mean size of all parts, and the pages' own parts vary about the rest.
    Bytes sharedSize = new Bytes(settings.meanSize().count() / (settings.embedded() + 1));
    links = BowTie.links(settings, own.derive("links").stream());
    numbers =
        ArraySampler.shuffle(
            own.derive("names").stream(), IntStream.range(0, settings.pages()).toArray());
    long[] markup =
        IntStream.range(0, settings.pages()).mapToLong(rank -> markup(rank).length()).toArray();
    long[] least =
        Arrays.stream(markup).map(bytes -> bytes + (long) embedded * Padded.LEAST_IMAGE).toArray();
    long[] sizes =
        sizes(
            settings,
            settings.meanSize().count() - layout.shared() * sharedSize.count(),
            least,
            own.derive("sizes").stream());
    catalog =
        new PageIndex(
            IntStream.range(0, settings.pages())
                .mapToObj(
                    rank ->
                        layout.apply(
                            WebPage.divided(
                                url(rank),
                                numbers[rank],
                                new Bytes(sizes[rank]),
                                embedded,
                                markup[rank]),
                            rank,
                            sharedSize))
                .toList());
  }

  /** Draws sizes and scales them to the mean, lifting those that would not hold their markup. */
  private static long[] sizes(
      WebSettings settings, long mean, long[] least, UniformRandomProvider random) {
    long total = mean * least.length;
    long needed = Arrays.stream(least).sum();
    if (needed > total) {
      throw new BadInputException(
          "mean-size",
          "must be at least %sB to hold these pages' links and objects"
              .formatted((needed / least.length + 1) * settings.meanSize().count() / mean));
    }
    DoublePareto size = new DoublePareto(0.3, 1.1, KNEE_BYTES, (double) settings.minSize().count());
    double[] drawn = new double[least.length];
    Arrays.setAll(drawn, rank -> size.draw(random, (double) settings.maxSize().count()));
    long[] sizes = new long[least.length];
    double low = 0;
    double high = total / Arrays.stream(drawn).sum();
    for (int step = 0; step < 40; step++) {
      double scale = (low + high) / 2;
      Arrays.setAll(sizes, rank -> Math.max(least[rank], Math.round(scale * drawn[rank])));
      if (Arrays.stream(sizes).sum() < total) {
        low = scale;
      } else {
        high = scale;
      }
    }
    return sizes;
  }

  @Override
  public Optional<WebPage> page(String url) {
    return catalog.page(url);
  }

  @Override
  public Optional<Resource> resource(String url) {
    return catalog.resource(
        url,
        rank ->
            Html.document(
                pages().get(rank),
                () -> markup(rank),
                String.join(" ", topic(rank).words()) + ". "));
  }

  @Override
  public List<WebPage> pages() {
    return catalog.pages();
  }

  @Override
  public boolean sharesObjects() {
    return layout.shared() > 0;
  }

  @Override
  public int linkCount(int rank) {
    return links[rank].length;
  }

  @Override
  public int link(int rank, int position) {
    return links[rank][position];
  }

  private Html markup(int rank) {
    Html html = new Html(title(rank));
    for (int target : links[rank]) {
      html.link(
          "More " + topic(target).name() + ":",
          url(target),
          title(target),
          "and the " + topic(target).word(numbers[target] / 100) + ".");
    }
    for (int i = 0; i < layout.shared(); i++) {
      html.embed(layout.sharedUrl(rank, i));
    }
    for (int i = 0; i < embedded; i++) {
      html.embed(WebPage.objectUrl(numbers[rank], i));
    }
    return html;
  }

  private String url(int rank) {
    return "/" + topic(rank).name() + "/" + numbers[rank] + ".html";
  }

  private String title(int rank) {
    return topic(rank).word(numbers[rank])
        + " "
        + topic(rank).word(numbers[rank] + 1 + numbers[rank] / 10 % 9);
  }

  /**
   * Topics are assigned round-robin by rank, as profiles are. So with 2, 3, 4 or 6 profiles, all
   * pages of a topic belong to one profile.
   */
  private static Topic topic(int rank) {
    return Topic.ALL.get(rank % Topic.ALL.size());
  }
}
