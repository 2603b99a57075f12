package org.hoardlab.run;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hoardlab.directory.Coverage;
import org.hoardlab.directory.Directory;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Outages;
import org.hoardlab.protocol.Ports;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Scenario;

/**
 * Predicts when each device is in range of which station. It is for trials in which devices affect
 * each other only at stations. Any thread may call it.
 */
public final class Meetings {
  /** Widens each meeting, to allow for rounded times. */
  private static final long MARGIN = Duration.ofMillis(1).toNanos();

  /**
   * An interval in which a device may be in a station's range. Outside its meetings, a device is in
   * no range.
   */
  public record Meeting(String station, long from, long until) {}

  private record Walker(
      DeviceGroup group, int index, long arrival, IntFunction<Itinerary> itineraries) {}

  private final Coverage coverage;
  private final Map<String, Walker> walkers = new HashMap<>();

  Meetings(Scenario scenario, Coverage coverage, Sources sources) {
    this.coverage = coverage;
    for (DeviceGroup group : scenario.devices()) {
      long[] arrivals = group.arrivalTimes(new Seed(scenario.seed()), sources::movement);
      IntFunction<Itinerary> itineraries = Itinerary.of(scenario, group, sources::movement);
      for (int index = 0; index < group.size(); index++) {
        walkers.put(group.nameOf(index), new Walker(group, index, arrivals[index], itineraries));
      }
    }
  }

  public List<Meeting> of(String device) {
    Walker walker = requireNonNull(walkers.get(device));
    List<Itinerary.Part> parts = walker.itineraries.apply(walker.index).parts();
    List<Meeting> meetings = new ArrayList<>(0);
    for (int i = 0; i < parts.size(); i++) {
      // The last walk continues while the last pages load, and any page load may delay a script.
      boolean scripted = !walker.group.script().isEmpty();
      long over = i == parts.size() - 1 ? Long.MAX_VALUE : parts.get(i).until();
      for (Coverage.Crossing crossing : coverage.crossings(parts.get(i).leg())) {
        long leave = scripted ? Long.MAX_VALUE : Math.min(crossing.stay().leave(), over);
        meetings.add(
            new Meeting(
                crossing.station(),
                walker.arrival + crossing.stay().enter() - MARGIN,
                leave == Long.MAX_VALUE ? leave : walker.arrival + leave + MARGIN));
      }
    }
    return meetings;
  }

  /** A directory that tracks only this device. */
  public Agent directory(String device, Ports ports) {
    return new Directory(ports, coverage, List.of(device), agent -> Outages.NONE);
  }
}
