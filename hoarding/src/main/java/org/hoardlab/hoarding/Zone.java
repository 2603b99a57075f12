package org.hoardlab.hoarding;

import java.util.NavigableMap;
import java.util.TreeMap;

/** All that was learned from the sessions that began in one zone. */
final class Zone {
  /** By profile. */
  final NavigableMap<String, GraphCounts> graphs = new TreeMap<>();

  /** The logs with a session here. */
  final Counter visitors = new Counter();

  void learn(Session session, long epoch) {
    session
        .mix()
        .shares()
        .forEach(
            (profile, share) ->
                graphs
                    .computeIfAbsent(profile, unused -> new GraphCounts())
                    .learn(session, share, epoch));
  }

  void endEpoch(Ageing ageing, long epoch) {
    visitors.endEpoch(ageing, epoch == 0);
    graphs.values().forEach(graph -> graph.endEpoch(ageing, epoch));
    graphs.values().removeIf(graph -> graph.pages().isEmpty());
  }
}
