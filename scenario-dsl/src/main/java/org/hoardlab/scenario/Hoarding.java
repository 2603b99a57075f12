package org.hoardlab.scenario;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.hoardlab.hoarding.Ageing;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.plugin.Choice;

/**
 * How stations learn and choose.
 *
 * @param state a folder of station state that an earlier run saved
 */
public record Hoarding(
    Choice selector,
    SelectorSettings settings,
    Duration epoch,
    Ageing ageing,
    Sessions sessions,
    WarmUp warmUp,
    Optional<Path> state,
    ZoneUse zones) {

  /** With stations that use zones and routes. */
  public Hoarding(
      Choice selector,
      SelectorSettings settings,
      Duration epoch,
      Ageing ageing,
      Sessions sessions,
      WarmUp warmUp,
      Optional<Path> state) {
    this(selector, settings, epoch, ageing, sessions, warmUp, state, ZoneUse.ROUTES);
  }

  /** What stations make of the scenario's zones. Users browse the same pages in every case. */
  public enum ZoneUse {
    /** Stations learn each zone separately, and choose for the zones on a device's route. */
    ROUTES,
    /** Devices announce no route, so each zone counts by the share of users who were seen there. */
    OBSERVED,
    /** Stations learn one graph for their whole area. */
    IGNORED
  }

  /** {@link SessionRules} that do not know the web's links yet. */
  public record Sessions(Relation relation, double gamma, double lastPageWeight) {
    /**
     * The rules on one web.
     *
     * @param linksTo whether the page with the first URL links to the second
     */
    public SessionRules rules(BiPredicate<String, String> linksTo) {
      return new SessionRules(relation.on(linksTo), gamma, lastPageWeight);
    }
  }

  /** What stations learn before the run. */
  public sealed interface WarmUp {
    /** The share of the access log that is learned, if any is. */
    default double share() {
      return 0;
    }

    /** So many logs from the browsing model for each station; none is {@code Logs(0)}. */
    record Logs(int count) implements WarmUp {}

    /** That share of the access log. */
    record Share(double share) implements WarmUp {}
  }
}
