package org.hoardlab.hoarding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** All that was learned from the sessions that began in one zone. */
final class Zone {
  /** By profile. */
  final NavigableMap<String, GraphCounts> graphs = new TreeMap<>();

  /** The logs with a session here. */
  final Counter visitors = new Counter();

  /** Learns one user's sessions. */
  void learn(List<Session> log, long epoch) {
    visitors.add(1);
    Map<String, List<Session>> byProfile = new TreeMap<>();
    for (Session session : log) {
      for (String profile : session.mix().shares().keySet()) {
        byProfile.computeIfAbsent(profile, unused -> new ArrayList<>()).add(session);
      }
    }
    byProfile.forEach(
        (profile, sessions) ->
            graphs.computeIfAbsent(profile, GraphCounts::new).learn(sessions, epoch));
  }

  void endEpoch(Ageing ageing, long epoch) {
    visitors.endEpoch(ageing, epoch == 0);
    graphs.values().forEach(graph -> graph.endEpoch(ageing, epoch));
    graphs.values().removeIf(graph -> graph.pageCount() == 0);
  }
}
