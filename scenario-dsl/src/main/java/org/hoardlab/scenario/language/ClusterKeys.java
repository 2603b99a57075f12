package org.hoardlab.scenario.language;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.scenario.Cluster;
import org.hoardlab.scenario.Scenario;

/** The keys of {@code cluster}. */
final class ClusterKeys {
  static final Type<Cluster> CLUSTER = cluster();

  private ClusterKeys() {}

  private static Type<Cluster> cluster() {
    Type<Integer> node = Scalars.whole(1, Limits.NODES);
    Section s = new Section("cluster");
    var nodes = s.key("nodes", node, 3, "How many nodes host the agents.");
    var place =
        s.key(
            "place",
            node.table("agent", Limits.VALUES),
            "{}",
            "The node, from 1, of a station, a device group, a device or `directory`. The rest are spread.");
    var timeout =
        s.key(
            "node-timeout",
            Scalars.SOME_TIME,
            "60s",
            "How long a lost node is waited for before the run ends incomplete.");
    return s.build(
        v -> {
          Problems problems = new Problems();
          v.get(place)
              .forEach(
                  (agent, number) ->
                      problems.run(
                          () -> check(agent, number, v.get(nodes), v.place().at("place", agent))));
          problems.throwIfAny();
          return new Cluster(v.get(nodes), v.get(place), v.get(timeout));
        });
  }

  private static void check(String agent, int node, int nodes, Place place) {
    if (!agent.equals(Scenario.DIRECTORY)
        && !place.names("stations").contains(agent)
        && !place.names("devices").contains(agent)
        && DeviceKeys.groupOf(agent, place).isEmpty()) {
      List<String> known = new ArrayList<>(List.of(Scenario.DIRECTORY));
      known.addAll(place.names("stations"));
      known.addAll(place.names("devices"));
      throw place.refusal(Spelling.unknown("agent", agent, known));
    }
    place.require(node <= nodes, "there are only " + nodes + " nodes; raise cluster.nodes");
  }
}
