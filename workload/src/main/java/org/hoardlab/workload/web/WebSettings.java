package org.hoardlab.workload.web;

import java.time.Duration;
import java.util.Optional;
import org.hoardlab.units.Bytes;

/**
 * The shape of a generated web (§4.2.1 of Bürklen 2007).
 *
 * @param meanSize of a page with its embedded objects
 * @param embedded how many objects each page embeds
 * @param minSize with {@code maxSize}, the bounds of sizes before they are scaled to the mean
 * @param minLinks with {@code maxLinks}, the bounds of a page's out-degree
 * @param drift the mean time after which a page's popularity is drawn anew; absent if never
 */
public record WebSettings(
    int pages,
    Bytes meanSize,
    int embedded,
    Bytes minSize,
    Bytes maxSize,
    int minLinks,
    int maxLinks,
    Layout layout,
    Optional<Duration> drift) {
  public static final int MAX_PAGES = 1_000_000;
  public static final int MAX_EMBEDDED = 100;
  public static final int MAX_LINKS = 1_000;
  public static final WebSettings DEFAULT =
      new WebSettings(2_000, Bytes.kilo(20), 0, Bytes.kilo(1), Bytes.mega(1), 1, 100);

  /**
   * Its median page has the 2,311 KB in 66 requests of the median mobile page in HTTP Archive's Web
   * Almanac 2024. How they are shared and spread is our choice.
   */
  public static final WebSettings TODAY =
      new WebSettings(
          2_000,
          Bytes.kilo(2_690),
          65,
          Bytes.kilo(1),
          Bytes.kilo(20),
          1,
          100,
          new Layout(33, 12, 8, 3),
          Optional.empty());

  /**
   * Throws {@link IllegalArgumentException}, with a message for the user, for impossible values.
   */
  public WebSettings {
    require(pages >= 1 && pages <= MAX_PAGES, "pages must be from 1 to " + MAX_PAGES);
    require(
        embedded >= 0 && embedded <= MAX_EMBEDDED, "embedded must be from 0 to " + MAX_EMBEDDED);
    require(
        meanSize.count() > 0 && meanSize.compareTo(Bytes.mega(1_000)) <= 0,
        "mean-size must be from 1B to 1GB");
    require(
        minSize.count() > 0 && minSize.compareTo(maxSize) <= 0,
        "min-size must be from 1B to max-size");
    require(minLinks >= 1 && minLinks <= maxLinks, "min-links must be from 1 to max-links");
    require(maxLinks <= MAX_LINKS, "max-links must be at most " + MAX_LINKS);
    require(
        (long) pages * (minLinks + embedded) <= 5 * MAX_PAGES,
        "a web may hold at most 5 million links and objects");
    require(drift.filter(it -> it.toMinutes() < 1).isEmpty(), "drift must be 1min or more");
    require(layout.shared() <= embedded, "shared is a part of embedded, which is only " + embedded);
    require(
        layout.depth() == 1 || layout.depth() <= layout.shared(),
        "depth counts shared objects, and there are only " + layout.shared());
    require(
        layout.hosts() == 1 || layout.hosts() <= embedded, "hosts must not be more than embedded");
  }

  /** With pages that share nothing and keep their popularity. */
  public WebSettings(
      int pages,
      Bytes meanSize,
      int embedded,
      Bytes minSize,
      Bytes maxSize,
      int minLinks,
      int maxLinks) {
    this(
        pages,
        meanSize,
        embedded,
        minSize,
        maxSize,
        minLinks,
        maxLinks,
        Layout.PLAIN,
        Optional.empty());
  }

  /** With the default bounds. */
  public WebSettings(int pages, Bytes meanSize, int embedded) {
    this(
        pages,
        meanSize,
        embedded,
        DEFAULT.minSize,
        DEFAULT.maxSize,
        DEFAULT.minLinks,
        DEFAULT.maxLinks);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
