package org.hoardlab.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hoardlab.geometry.Disc;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Station;

/** Which groups come to which stations in a trial: into the hoarding area, or into range. */
final class GroupsAtStations {
  private final List<DeviceGroup> groups;
  private final Map<String, List<Station>> visited = new LinkedHashMap<>();

  GroupsAtStations(Scenario scenario, Sources sources) {
    groups = scenario.devices();
    for (DeviceGroup group : groups) {
      List<Station> unvisited = new ArrayList<>(scenario.stations());
      IntFunction<Itinerary> itineraries = Itinerary.of(scenario, group, sources::movement);
      for (int device = 0; device < group.size() && !unvisited.isEmpty(); device++) {
        Itinerary itinerary = itineraries.apply(device);
        unvisited.removeIf(
            it -> itinerary.enters(it.area()) || itinerary.enters(new Disc(it.at(), it.range())));
      }
      visited.put(
          group.name(),
          scenario.stations().stream().filter(it -> !unvisited.contains(it)).toList());
    }
  }

  List<Station> stationsOf(DeviceGroup group) {
    return requireNonNull(visited.get(group.name()));
  }

  List<DeviceGroup> groupsAt(Station station) {
    return groups.stream().filter(group -> stationsOf(group).contains(station)).toList();
  }
}
