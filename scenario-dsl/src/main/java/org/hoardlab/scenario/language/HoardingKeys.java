package org.hoardlab.scenario.language;

import static org.hoardlab.scenario.language.Scalars.FRACTION;
import static org.hoardlab.scenario.language.Scalars.NOT_NEGATIVE;
import static org.hoardlab.scenario.language.Scalars.SOME_TIME;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.hoarding.Ageing;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.hoarding.SessionRelation;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.scenario.Hoarding;
import org.hoardlab.scenario.Hoarding.WarmUp;
import org.hoardlab.scenario.Relation;

/** The keys of {@code hoarding}. */
final class HoardingKeys {
  private static final Type<Integer> SOME_LOGS = Scalars.whole(1, Limits.WARM_UP_LOGS);

  static final Type<Hoarding> HOARDING = hoarding();

  private HoardingKeys() {}

  private static Type<Hoarding> hoarding() {
    SelectorSettings usual = SelectorSettings.DEFAULT;
    Section s = new Section("hoarding");
    var selector =
        s.key(
            "selector",
            PluginKeys.choice(Selectors.load(), "cbh"),
            "cbh",
            "Chooses the pages of a hoard.");
    var threshold =
        s.key(
            "threshold",
            FRACTION.where(it -> it < 1, "must be below 1"),
            usual.threshold(),
            "A path counts only if its probability is above this.");
    var alpha =
        s.key("alpha", NOT_NEGATIVE, usual.alpha(), "The exponent of a path's probability.");
    var beta =
        s.key("beta", NOT_NEGATIVE, usual.beta(), "The exponent of a page's content probability.");
    var depth =
        s.key(
            "depth-limit",
            Scalars.whole(1, 1_000_000),
            usual.depthLimit(),
            "The most pages on a path of `dfs`.");
    var epoch =
        s.key(
            "epoch",
            SOME_TIME.where(it -> it.toSeconds() >= 1, "must be at least 1s"),
            "10min",
            "How often stations age their counts and take in new sessions.");
    var warmUp =
        s.key(
            "warm-up",
            warmUp(),
            0,
            "The logs that each station learns first; with `web.log`, a share of that log.");
    var state =
        s.optional(
            "state",
            FileResolver.FOLDER,
            "",
            "Station state saved by an earlier run, to start from.");
    var ageing = s.key("ageing", ageing(), "{}", "How counts fade at the end of an epoch.");
    var sessions = s.key("sessions", sessions(), "{}", "How a log becomes sessions.");
    var zones =
        s.optional(
            "zones",
            Scalars.words("use of zones", Hoarding.ZoneUse.class)
                .check(
                    (use, place) ->
                        place.require(
                            !place.names("zones").isEmpty(),
                            "does nothing without zones; add some")),
            "`routes`",
            "Whether stations weigh [zones](studies/zones.md) by a device's route, by the visits that they have observed, or not at all.");
    s.rule(HoardingKeys::checkHasStations);
    return s.build(
        v ->
            new Hoarding(
                v.get(selector),
                new SelectorSettings(v.get(threshold), v.get(alpha), v.get(beta), v.get(depth)),
                v.get(epoch),
                v.get(ageing),
                v.get(sessions),
                v.get(warmUp),
                v.find(state),
                v.find(zones).orElse(Hoarding.ZoneUse.ROUTES)));
  }

  private static void checkHasStations(Place place) {
    boolean warmsUp = place.peek(SOME_LOGS, "hoarding", "warm-up").isPresent();
    if (warmsUp || place.node().get("state").isPresent()) {
      place
          .at(warmsUp ? "warm-up" : "state")
          .require(!place.names("stations").isEmpty(), "does nothing without stations; add one");
    }
  }

  private static Type<WarmUp> warmUp() {
    Type<WarmUp> logs = Scalars.whole(0, Limits.WARM_UP_LOGS).map(WarmUp.Logs::new);
    Type<WarmUp> share = Scalars.SHARE.map(WarmUp.Share::new);
    return new Type<WarmUp>(
        logs.or(share).shape(),
        place -> {
          String text = place.node() instanceof YamlNode.Scalar scalar ? scalar.text() : "";
          boolean fromLog = place.find("web", "log").isPresent();
          if (text.endsWith("%")) {
            place.require(
                fromLog || WebKeys.isUnclear(place),
                "a share needs web.log; write a number of logs, like 500");
            return share.read(place);
          }
          place.require(
              !fromLog || text.equals("0"), "with web.log, write a share of it, like 70%");
          return logs.read(place);
        });
  }

  private static Type<Ageing> ageing() {
    Ageing usual = Ageing.DEFAULT;
    Section s = new Section("ageing");
    var delta =
        s.key("delta", FRACTION, usual.delta(), "The share of its value that a count keeps.");
    var trend =
        s.key(
            "trend",
            FRACTION,
            usual.trend(),
            "Above 0, the trend factor of Holt's double smoothing.");
    var prune =
        s.key(
            "prune-after",
            Scalars.whole(1, 1_000_000),
            usual.pruneAfter(),
            "The epochs after which an untouched page or edge is forgotten.");
    return s.build(v -> new Ageing(v.get(delta), v.get(trend), v.get(prune)));
  }

  private static Type<Hoarding.Sessions> sessions() {
    SessionRules usual = SessionRules.DEFAULT;
    Section s = new Section("sessions");
    var relation =
        s.key(
            "relation",
            relation(),
            "{time: " + Scalars.write(SessionRelation.DEFAULT_GAP) + "}",
            "When two consecutive views belong to one session.");
    var gamma =
        s.key(
            "gamma",
            NOT_NEGATIVE,
            usual.gamma(),
            "A view is content if its dwell times this exceeds the user's geometric mean dwell.");
    var last =
        s.key(
            "last-page-weight",
            FRACTION,
            usual.lastPageWeight(),
            "The content weight of a session's last view.");
    return s.build(v -> new Hoarding.Sessions(v.get(relation), v.get(gamma), v.get(last)));
  }

  private static Type<Relation> relation() {
    Section s = new Section("session relation");
    List<Key<? extends Relation>> choices = new ArrayList<>();
    Type<Relation> relation = s.oneOf(choices).orWord("hyperlink", HoardingKeys::hyperlink);
    Type<List<Relation>> parts =
        relation.list().where(it -> it.size() >= 2 && it.size() <= 20, "needs 2 to 20 relations");
    choices.add(
        s.alternative(
            "time", SOME_TIME.map(Relation.Time::new), "The next view comes in less than this."));
    choices.add(s.alternative("and", parts.map(Relation.And::new), "All of these hold."));
    choices.add(s.alternative("or", parts.map(Relation.Or::new), "Any of these holds."));
    choices.add(s.alternative("not", relation.map(Relation.Not::new), "This does not hold."));
    return relation;
  }

  private static Relation hyperlink(Place place) {
    WebKeys.requireLinks(place, "hyperlink needs");
    return new Relation.Hyperlink();
  }
}
