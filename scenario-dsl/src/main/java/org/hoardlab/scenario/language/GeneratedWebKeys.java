package org.hoardlab.scenario.language;

import static org.hoardlab.scenario.language.Scalars.SOME_SIZE;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.workload.web.Layout;
import org.hoardlab.workload.web.WebSettings;

/** The keys of {@code web.generate}: a preset with any of its values replaced. */
final class GeneratedWebKeys {
  /** Gives how many of so many embedded objects are shared. */
  private static final Type<IntUnaryOperator> SHARED =
      Scalars.scalar(
          "a count, a share or true",
          Map.of("type", List.of("string", "number", "boolean")),
          GeneratedWebKeys::shared);

  static final Type<Optional<Duration>> DRIFT =
      Scalars.TIME.where(it -> it.toMinutes() >= 1, "must be 1min or more").orNone();

  static final Type<WebSettings> GENERATE = generate();

  private GeneratedWebKeys() {}

  private static Type<WebSettings> generate() {
    Type<Integer> links = Scalars.whole(1, WebSettings.MAX_LINKS);
    Type<Integer> few = Scalars.whole(1, WebSettings.MAX_EMBEDDED);
    Section s = new Section("generated web");
    var preset =
        s.shorthand(
            s.optional(
                "preset",
                Scalars.words("preset", List.of("thesis", "today")),
                "`thesis`",
                "Gives the keys that are left out: the sizes of 2007, or those of today."));
    var pages =
        s.key(
            "pages",
            Scalars.whole(1, WebSettings.MAX_PAGES),
            WebSettings.DEFAULT.pages(),
            "How many pages.");
    var meanSize =
        s.optional(
            "mean-size",
            SOME_SIZE,
            defaults(WebSettings::meanSize),
            "The mean size of a page with its embedded objects.");
    var embedded =
        s.optional(
            "embedded",
            Scalars.whole(0, WebSettings.MAX_EMBEDDED),
            defaults(WebSettings::embedded),
            "The embedded objects of a page.");
    var minSize =
        s.key(
            "min-size",
            SOME_SIZE,
            WebSettings.DEFAULT.minSize(),
            "The least size, before sizes are scaled to the mean.");
    var maxSize =
        s.optional(
            "max-size", SOME_SIZE, defaults(WebSettings::maxSize), "The greatest size, likewise.");
    var minLinks =
        s.key("min-links", links, WebSettings.DEFAULT.minLinks(), "The fewest links on a page.");
    var maxLinks =
        s.key("max-links", links, WebSettings.DEFAULT.maxLinks(), "The most links on a page.");
    var shared =
        s.optional(
            "shared",
            SHARED,
            "`0`; today half",
            "How many of a page's objects all pages of its site have; `true` for all.");
    var sites =
        s.optional(
            "sites",
            Scalars.whole(1, WebSettings.MAX_PAGES),
            defaults(it -> it.layout().sites()),
            "To how many sites the pages are dealt. Each has its own hosts and shared objects.");
    var hosts =
        s.optional(
            "hosts",
            few,
            defaults(it -> it.layout().hosts()),
            "Over how many hosts a page's objects are spread.");
    var depth =
        s.optional(
            "depth",
            few,
            defaults(it -> it.layout().depth()),
            "Shared objects come in chains of so many, each named by the one before.");
    var drift =
        s.optional(
            "drift",
            DRIFT,
            "`none`",
            "The mean time after which a page's popularity is [drawn anew](workload.md#drift); at least 1min.");
    return s.build(
        v -> {
          boolean today = v.find(preset).equals(Optional.of("today"));
          WebSettings base = today ? WebSettings.TODAY : WebSettings.DEFAULT;
          int objects = v.get(embedded, base.embedded());
          int common =
              (today ? v.get(shared, "50%") : v.find(shared).orElse(all -> 0)).applyAsInt(objects);
          v.place()
              .at("shared")
              .require(
                  objects > 0
                      || !v.has(shared)
                      || v.get(shared).applyAsInt(WebSettings.MAX_EMBEDDED) == 0,
                  "does nothing, because pages have no objects; set embedded");
          Layout usual = base.layout();
          // A web that names none of these is written out without them.
          Layout layout =
              today
                  ? new Layout(
                      common,
                      v.get(sites, usual.sites()),
                      v.get(hosts, Math.max(1, Math.min(usual.hosts(), objects))),
                      v.get(depth, Math.max(1, Math.min(usual.depth(), common))))
                  : new Layout(
                      common,
                      v.find(sites).orElse(1),
                      v.find(hosts).orElse(1),
                      v.find(depth).orElse(1));
          return new WebSettings(
              v.get(pages),
              v.get(meanSize, base.meanSize()),
              objects,
              v.get(minSize),
              v.get(maxSize, base.maxSize()),
              v.get(minLinks),
              v.get(maxLinks),
              layout,
              v.find(drift).flatMap(Function.identity()));
        });
  }

  private static String defaults(Function<WebSettings, Object> value) {
    return "`%s`; today `%s`"
        .formatted(value.apply(WebSettings.DEFAULT), value.apply(WebSettings.TODAY));
  }

  private static IntUnaryOperator shared(String text) {
    if (text.strip().matches("\\d{1,9}")) {
      return embedded -> Integer.parseInt(text.strip());
    }
    double share =
        text.strip().matches("[a-zA-Z]+")
            ? (SettingType.FLAG.apply(text) ? 1 : 0)
            : SettingType.SHARE.apply(text);
    return embedded -> (int) Math.round(share * embedded);
  }
}
