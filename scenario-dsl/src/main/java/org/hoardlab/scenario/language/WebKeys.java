package org.hoardlab.scenario.language;

import static org.hoardlab.scenario.language.Scalars.SOME_SIZE;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.workload.log.LogFormat;
import org.hoardlab.workload.web.ListedWeb;
import org.hoardlab.workload.web.WebSettings;

/** The keys of {@code web}. */
final class WebKeys {
  private static final List<String> SOURCES = List.of("generate", "log", "pages", "site");
  private static final Type<Integer> EMBEDDED = Scalars.whole(0, WebSettings.MAX_EMBEDDED);

  static final Type<WebSource> WEB = web();

  /**
   * A page's URL. It is checked here only against pages that the scenario lists, as other webs
   * would have to be read or generated first.
   */
  static final Type<String> URL =
      Scalars.scalar("a URL", Map.of("type", "string"), Scalars::name)
          .check(
              (url, place) -> {
                Set<String> listed = place.names("web", "pages");
                if (!listed.isEmpty() && !listed.contains(url)) {
                  throw place.refusal(Spelling.unknown("page", url, listed));
                }
              });

  private WebKeys() {}

  /**
   * Whether the source of pages is missing or misspelt. That is reported at {@code web}, so checks
   * that depend on it are skipped.
   */
  static boolean isUnclear(Place place) {
    return Collections.disjoint(SOURCES, place.names("web"));
  }

  static boolean hasLinks(Place place) {
    return Collections.disjoint(List.of("log", "pages"), place.names("web"));
  }

  private static Type<WebSource> web() {
    Section s = new Section("web");
    var generate = s.alternative("generate", generate(), "A generated web of HTML pages.");
    var log =
        s.alternative(
            "log",
            FileResolver.FILE.map(file -> new WebSource.Log(file, Optional.empty())),
            "The pages and users of an access log.");
    var pages = s.alternative("pages", pages(), "Just these pages, the most popular first.");
    var site =
        s.alternative(
            "site",
            FileResolver.FOLDER.map(WebSource.Site::new),
            "A folder of real HTML and its objects.");
    var format =
        s.optional(
            "log-format",
            PluginKeys.choice(LogFormat.load(), "common"),
            "as its first lines show",
            "The layout of `log`.");
    return s.build(
        v -> {
          WebSource source = v.<WebSource>chosen(List.of(generate, log, pages, site));
          if (source instanceof WebSource.Log it) {
            return new WebSource.Log(it.file(), v.find(format));
          }
          v.forbid(format, "is for web.log");
          return source;
        });
  }

  private static Type<WebSource> generate() {
    WebSettings usual = WebSettings.DEFAULT;
    Type<Integer> links = Scalars.whole(1, WebSettings.MAX_LINKS);
    Section s = new Section("generated web");
    var pages =
        s.key("pages", Scalars.whole(1, WebSettings.MAX_PAGES), usual.pages(), "How many pages.");
    var meanSize =
        s.key(
            "mean-size",
            SOME_SIZE,
            usual.meanSize(),
            "The mean size of a page with its embedded objects.");
    var embedded = s.key("embedded", EMBEDDED, usual.embedded(), "The embedded objects of a page.");
    var minSize =
        s.key(
            "min-size",
            SOME_SIZE,
            usual.minSize(),
            "The least size, before sizes are scaled to the mean.");
    var maxSize = s.key("max-size", SOME_SIZE, usual.maxSize(), "The greatest size, likewise.");
    var minLinks = s.key("min-links", links, usual.minLinks(), "The fewest links on a page.");
    var maxLinks = s.key("max-links", links, usual.maxLinks(), "The most links on a page.");
    return s.build(
        v ->
            new WebSource.Generated(
                new WebSettings(
                    v.get(pages),
                    v.get(meanSize),
                    v.get(embedded),
                    v.get(minSize),
                    v.get(maxSize),
                    v.get(minLinks),
                    v.get(maxLinks))));
  }

  private static Type<WebSource> pages() {
    Section s = new Section("page");
    var size = s.shorthand(s.required("size", SOME_SIZE, "Its size with its embedded objects."));
    var embedded = s.key("embedded", EMBEDDED, 0, "How many objects it embeds.");
    return s.<Function<String, ListedWeb.Listing>>build(
            v -> url -> new ListedWeb.Listing(url, v.get(size), v.get(embedded)))
        .byName("page", Limits.LISTED_PAGES)
        .where(it -> !it.isEmpty(), "has none; add one, like /map: 20KB")
        .map(it -> new WebSource.Pages(Type.named(it)));
  }
}
