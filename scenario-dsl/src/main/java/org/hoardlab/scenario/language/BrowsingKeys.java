package org.hoardlab.scenario.language;

import static org.hoardlab.scenario.language.Scalars.NOT_NEGATIVE;
import static org.hoardlab.scenario.language.Scalars.SHARE;
import static org.hoardlab.scenario.language.Scalars.SOME_TIME;

import org.hoardlab.units.Unit;
import org.hoardlab.workload.browse.BrowsingSettings;

/** The keys of {@code browsing}. */
final class BrowsingKeys {
  static final Type<BrowsingSettings> BROWSING = browsing();

  private BrowsingKeys() {}

  private static Type<BrowsingSettings> browsing() {
    BrowsingSettings usual = BrowsingSettings.DEFAULT;
    Type<Integer> count = Scalars.whole(1, BrowsingSettings.MAX_VIEWS);
    Section s = new Section("browsing");
    s.rule(
        place ->
            place.require(
                place.find("web", "log").isEmpty(),
                "does nothing, because devices replay the users of web.log; remove it"));
    var length =
        s.key(
            "length",
            Scalars.words("distribution", BrowsingSettings.Length.class),
            usual.length(),
            "The distribution of the number of views in a log.");
    var views = s.key("views", count, usual.views(), "Its mean, or the knee of a double Pareto.");
    var minViews = s.key("min-views", count, usual.minViews(), "The fewest views in a log.");
    var maxViews = s.key("max-views", count, usual.maxViews(), "The most views in a log.");
    var minDwell = s.key("min-dwell", SOME_TIME, usual.minDwell(), "The shortest time on a page.");
    var maxDwell = s.key("max-dwell", SOME_TIME, usual.maxDwell(), "The longest time on a page.");
    var popularity =
        s.key(
            "popularity",
            NOT_NEGATIVE,
            usual.popularity(),
            "The Zipf exponent of direct requests.");
    var revisit =
        s.key(
            "revisit",
            SHARE,
            Unit.SHARE.format(usual.revisit()),
            "The mean chance of going back to a visited page.");
    var jumps =
        s.key(
            "jumps",
            SHARE.list(),
            usual.jumps().stream().map(Unit.SHARE::format).toList(),
            "The users' chances of a direct request, the commonest first.");
    var placeExponent =
        s.key(
            "place-exponent",
            NOT_NEGATIVE,
            usual.placeExponent(),
            "The Zipf exponent of the number of places that own a page.");
    var places =
        s.optional(
            "places",
            Scalars.whole(1, Limits.STATIONS),
            "`" + usual.places() + "`, or `1` with `web.pages` or `web.har`",
            "Each zone or hoarding area owns pages as if it were one of so many. With 1, all are alike.");
    var linkChoice =
        s.key(
            "link-choice",
            Scalars.words("choice", BrowsingSettings.LinkChoice.class),
            usual.linkChoice(),
            "Whether users favour the first of a page's first eleven links, or take them all alike.");
    return s.build(
        v ->
            new BrowsingSettings(
                v.get(length),
                v.get(views),
                v.get(minViews),
                v.get(maxViews),
                v.get(minDwell),
                v.get(maxDwell),
                v.get(popularity),
                v.get(revisit),
                v.get(jumps),
                v.get(placeExponent),
                v.get(
                    places,
                    v.place()
                            .find("web", "pages")
                            .or(() -> v.place().find("web", "har"))
                            .isPresent()
                        ? "1"
                        : Integer.toString(usual.places())),
                v.get(linkChoice)));
  }
}
