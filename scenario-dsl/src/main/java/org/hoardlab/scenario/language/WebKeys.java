package org.hoardlab.scenario.language;

import static org.hoardlab.scenario.language.Scalars.SOME_SIZE;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hoardlab.plugin.Choice;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.workload.log.FixedLayout;
import org.hoardlab.workload.log.FormatString;
import org.hoardlab.workload.log.LogFormat;
import org.hoardlab.workload.web.ListedWeb;
import org.hoardlab.workload.web.WebSettings;

/** The keys of {@code web}. */
final class WebKeys {
  private static final List<String> SOURCES = List.of("generate", "log", "pages", "site", "har");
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

  /** Refuses a setting that reads the pages' links, unless users follow those links. */
  static void requireLinks(Place place, String reader) {
    place.require(
        Collections.disjoint(List.of("log", "pages", "har"), place.names("web")),
        reader + " the pages' links, which only web.generate and web.site have");
    place.require(
        place
            .peek(GeneratedWebKeys.DRIFT, "web", "generate", "drift")
            .orElse(Optional.empty())
            .isEmpty(),
        reader
            + " the pages' links, which do not follow web.generate.drift; remove one of the two");
  }

  private static Type<WebSource> web() {
    Section s = new Section("web");
    var generate =
        s.alternative("generate", GeneratedWebKeys.GENERATE, "A generated web of HTML pages.");
    var log =
        s.alternative(
            "log",
            FileResolver.FILE_OR_FOLDER
                .<List<Path>>map(List::of)
                .or(FileResolver.FILE_OR_FOLDER.list().where(it -> !it.isEmpty(), "names no file")),
            "The pages and users of an access log: a file, a folder of rotated ones, or a list of them.");
    var pages = s.alternative("pages", pages(), "Just these pages, the most popular first.");
    var site = s.alternative("site", FileResolver.FOLDER, "A folder of real HTML and its objects.");
    var har =
        s.alternative(
            "har",
            FileResolver.FILE_OR_FOLDER,
            "Pages as a browser recorded them: a HAR file, or a folder of them.");
    var format =
        s.optional(
            "log-format",
            logFormat(),
            "as its first lines show",
            "The layout of `log`, by name or as Apache's or nginx's own format string.");
    var compress =
        s.optional("compress", Scalars.FLAG, "false", "Whether text is sent, and stored, gzipped.");
    return s.build(
        v -> {
          v.<Object>chosen(List.of(generate, log, pages, site, har));
          if (!v.has(log)) {
            v.forbid(format, "is for web.log");
          }
          boolean gzip = v.find(compress).orElse(false);
          v.place()
              .at("compress")
              .require(
                  !gzip || !(v.has(log) || v.has(har)),
                  "does nothing, because a log and a HAR file give sizes as they were sent; remove it");
          if (v.has(log)) {
            return new WebSource.Log(v.get(log), v.find(format));
          } else if (v.has(har)) {
            return new WebSource.Har(v.get(har));
          } else if (v.has(site)) {
            return new WebSource.Site(v.get(site), gzip);
          }
          return v.has(pages)
              ? new WebSource.Pages(v.get(pages), gzip)
              : new WebSource.Generated(v.get(generate), gzip);
        });
  }

  private static Type<Choice> logFormat() {
    Type<Choice> named = PluginKeys.choice(LogFormat.load(), "common");
    Type<Choice> string =
        Scalars.scalar(
            "a format string", Map.of("type", "string", "pattern", "[%$]"), FixedLayout.Custom::of);
    return new Type<>(
        named.or(string).shape(),
        place ->
            (place.node() instanceof YamlNode.Scalar scalar && FormatString.isOne(scalar.text())
                    ? string
                    : named)
                .read(place));
  }

  private static Type<List<ListedWeb.Listing>> pages() {
    Section s = new Section("page");
    var size = s.shorthand(s.required("size", SOME_SIZE, "Its size with its embedded objects."));
    var embedded = s.key("embedded", EMBEDDED, 0, "How many objects it embeds.");
    return s.<Function<String, ListedWeb.Listing>>build(
            v -> url -> new ListedWeb.Listing(url, v.get(size), v.get(embedded)))
        .byName("page", Limits.LISTED_PAGES)
        .where(it -> !it.isEmpty(), "has none; add one, like /map: 20KB")
        .map(Type::named);
  }
}
