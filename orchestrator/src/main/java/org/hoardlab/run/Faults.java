package org.hoardlab.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hoardlab.protocol.Outages;
import org.hoardlab.scenario.Event;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Station;
import org.hoardlab.workload.mobility.Stay;

/** Turns a scenario's events into the stretches of time that they put things out of service. */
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

  /** Something is out while any of the targets that cover it is. */
  private static Outages between(
      Scenario scenario, Event.Action begin, Event.Action end, Set<String> targets) {
    List<Stay> stretches = new ArrayList<>();
    Set<String> out = new HashSet<>();
    long since = 0;
    for (Event event : scenario.events()) {
      if (!targets.contains(event.target())) {
        continue;
      }
      if (event.action() == begin) {
        since = out.isEmpty() ? event.at().toNanos() : since;
        out.add(event.target());
      } else if (event.action() == end && out.remove(event.target()) && out.isEmpty()) {
        stretches.add(new Stay(since, event.at().toNanos()));
      }
    }
    if (!out.isEmpty()) {
      stretches.add(new Stay(since, Long.MAX_VALUE));
    }
    return new Outages(stretches);
  }
}
