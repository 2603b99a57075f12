package org.hoardlab.scenario.language;

import static org.hoardlab.scenario.language.Scalars.SOME_TIME;

import java.util.List;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.workload.browse.Step;

/** The steps of a {@code script}. */
final class ScriptKeys {
  static final String WALKING_SPEED = "1.4m/s";

  static final Type<ProfileMix> MIX =
      Scalars.NOT_NEGATIVE.table("profile", Limits.PROFILES).map(ProfileMix::new);

  static final Type<List<Step>> SCRIPT =
      step().list().where(it -> !it.isEmpty(), "has no steps; add one, like '- wait: 30s'");

  private ScriptKeys() {}

  private static Type<Step> step() {
    Section s = new Section("step");
    return s.oneOf(
        List.of(
            s.alternative("wait", Scalars.TIME.map(Step.Wait::new), "Does nothing for so long."),
            s.alternative("walk", walk(), "Walks in a straight line."),
            s.alternative(
                "request",
                WebKeys.URL.resolve(ScriptKeys::request),
                "Asks for a page, and ends when it has loaded or failed. A generated web that lacks the page gains it, at the mean size."),
            s.alternative(
                "browse",
                SOME_TIME.map(Step.Browse::new),
                "Browses for so long: by the model, or as a user of `web.log` whom warm-up left out."),
            s.alternative(
                "cellular",
                Scalars.SWITCH.map(Step.Cellular::new),
                "Turns the cellular radio on or off."),
            s.alternative(
                "close",
                Scalars.words("thing to close", List.of("browser"))
                    .map(it -> new Step.CloseBrowser()),
                "Completes the open session."),
            s.alternative(
                "profiles",
                MIX.map(Step.Profiles::new),
                "Changes the user's interests, which ends the session.")));
  }

  private static Type<Step> walk() {
    Section s = new Section("walk");
    var to = s.shorthand(s.required("to", GeographyKeys.POSITION, "Where to."));
    var speed = s.key("speed", Scalars.SPEED, WALKING_SPEED, "How fast.");
    var browse = s.key("browse", Scalars.FLAG, false, "Whether the user browses on the way.");
    return s.build(v -> new Step.Walk(v.get(to), v.get(speed), v.get(browse)));
  }

  private static Step request(String url, Place place) {
    YamlNode.Origin origin = place.node().origin();
    return new Step.Request(url, origin.source(), origin.line());
  }
}
