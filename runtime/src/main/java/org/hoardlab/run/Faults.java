package org.hoardlab.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hoardlab.geometry.Stay;
import org.hoardlab.protocol.Outages;
import org.hoardlab.scenario.Event;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Station;

/**
 * Turns a scenario's events into the intervals in which agents and backhauls are out of service.
 */
final class Faults {
  private Faults() {}

  /** When a station or the directory is stopped. */
  static Outages stops(Scenario scenario, String agent) {
    return between(scenario, Event.Action.STOP, Event.Action.START, Set.of(agent));
  }

  /** When each station is cut off from the others. */
  static Map<String, Outages> cuts(Scenario scenario) {
    Map<String, Outages> cuts = new HashMap<>();
    for (Station station : scenario.stations()) {
      cuts.put(
          station.name(),
          between(
              scenario,
              Event.Action.CUT,
              Event.Action.HEAL,
              Set.of(station.name(), Event.BACKHAUL)));
    }
    return cuts;
  }

  private static Outages between(
      Scenario scenario, Event.Action begin, Event.Action end, Set<String> targets) {
    List<Stay> stretches = new ArrayList<>();
    boolean out = false;
    for (Event event : scenario.events()) {
      if (targets.contains(event.target()) && event.action() == (out ? end : begin)) {
        long time = event.at().toNanos();
        stretches.add(
            out
                ? new Stay(stretches.remove(stretches.size() - 1).enter(), time)
                : new Stay(time, Long.MAX_VALUE));
        out = !out;
      }
    }
    return new Outages(stretches);
  }
}
