package org.hoardlab.sim;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.run.Meetings.Meeting;
import org.hoardlab.sim.Windows.Player;

/** Who must be played together in one window of time. Within a group, all keep their order. */
final class Groups {
  /**
   * Leads from a station to another of its group, and so on to the one that stands for the group.
   */
  private final Map<String, String> tiedTo = new HashMap<>();

  private final Map<String, List<Player>> byLeader = new LinkedHashMap<>();
  private final List<List<Player>> alone = new ArrayList<>();

  Groups(Map<String, Player> stations, List<Player> devices, long from, long until) {
    List<Map.Entry<String, Player>> visitors = new ArrayList<>();
    for (Player device : devices) {
      String first = null;
      for (Meeting meeting : device.meetings()) {
        if (meeting.from() < until && meeting.until() >= from) {
          first = first == null ? meeting.station() : first;
          tie(first, meeting.station());
        }
      }
      if (first == null) {
        alone.add(List.of(device));
      } else {
        visitors.add(Map.entry(first, device));
      }
    }
    stations.forEach(this::add);
    visitors.forEach(visitor -> add(visitor.getKey(), visitor.getValue()));
  }

  Collection<List<Player>> atStations() {
    return byLeader.values();
  }

  /** Groups of one device. */
  List<List<Player>> alone() {
    return alone;
  }

  private void add(String station, Player player) {
    byLeader.computeIfAbsent(leader(station), unused -> new ArrayList<>()).add(player);
  }

  private void tie(String one, String other) {
    if (!leader(one).equals(leader(other))) {
      tiedTo.put(leader(other), leader(one));
    }
  }

  private String leader(String station) {
    String leader = station;
    while (tiedTo.containsKey(leader)) {
      leader = tiedTo.get(leader);
    }
    return leader;
  }
}
