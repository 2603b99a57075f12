package org.hoardlab.sim;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.run.Meetings.Meeting;
import org.hoardlab.sim.Windows.Participant;

/**
 * Divides the agents into groups that cannot affect each other during one window of time. Each
 * group runs on one event queue, and keeps its agents in their given order.
 */
final class Groups {
  /** Union-find parent of each station. A root has no entry. */
  private final Map<String, String> parents = new HashMap<>();

  private final Map<String, List<Participant>> byRoot = new LinkedHashMap<>();
  private final List<List<Participant>> alone = new ArrayList<>();

  Groups(Map<String, Participant> stations, List<Participant> devices, long from, long until) {
    List<Map.Entry<String, Participant>> visitors = new ArrayList<>();
    for (Participant device : devices) {
      String first = null;
      for (Meeting meeting : device.meetings()) {
        if (meeting.from() < until && meeting.until() >= from) {
          first = first == null ? meeting.station() : first;
          union(first, meeting.station());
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

  Collection<List<Participant>> atStations() {
    return byRoot.values();
  }

  /** The devices that meet no station in the window, each as a group of its own. */
  List<List<Participant>> alone() {
    return alone;
  }

  private void add(String station, Participant participant) {
    byRoot.computeIfAbsent(root(station), unused -> new ArrayList<>()).add(participant);
  }

  private void union(String one, String other) {
    if (!root(one).equals(root(other))) {
      parents.put(root(other), root(one));
    }
  }

  private String root(String station) {
    String root = station;
    while (parents.containsKey(root)) {
      root = parents.get(root);
    }
    return root;
  }
}
