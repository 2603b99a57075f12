package org.hoardlab.scenario.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hoardlab.scenario.Cluster;
import org.hoardlab.scenario.Scenario;

/** The keys of {@code cluster}. */
final class ClusterKeys {
  static final Type<Cluster> CLUSTER = cluster();

  private ClusterKeys() {}

  private static Type<Cluster> cluster() {
    Type<Integer> node = Scalars.whole(1, Limits.NODES);
    Type<String> numberOrName =
        Scalars.scalar(
                "a node's number or name",
                Map.of("type", List.of("string", "integer")),
                Scalars::name)
            .check(
                (text, place) -> {
                  if (isNumber(text)) {
                    node.read(place);
                  }
                });
    Section s = new Section("cluster");
    var nodes = s.key("nodes", node, 3, "How many nodes host the agents.");
    var place =
        s.key(
            "place",
            numberOrName.table("agent", Limits.VALUES),
            "{}",
            "The node of a station, a device group, a device, a server or `directory`: its number from 1, or its name. The rest are spread.");
    var timeout =
        s.key(
            "node-timeout",
            Scalars.SOME_TIME,
            "60s",
            "How long a lost node is waited for before the run ends incomplete.");
    return s.build(
        v -> {
          Problems problems = new Problems();
          Map<String, Integer> numbered = new LinkedHashMap<>();
          Map<String, String> named = new LinkedHashMap<>();
          v.get(place)
              .forEach(
                  (agent, where) -> {
                    if (isNumber(where)) {
                      numbered.put(agent, Integer.valueOf(where));
                    } else {
                      named.put(agent, where);
                    }
                    problems.run(
                        () ->
                            check(
                                agent,
                                numbered.getOrDefault(agent, 1),
                                v.get(nodes),
                                v.place().at("place", agent)));
                  });
          problems.throwIfAny();
          v.place()
              .at("place")
              .require(
                  Set.copyOf(numbered.values()).size() + Set.copyOf(named.values()).size()
                      <= v.get(nodes),
                  "names more than " + v.get(nodes) + " nodes; raise cluster.nodes");
          return new Cluster(v.get(nodes), numbered, named, v.get(timeout));
        });
  }

  private static boolean isNumber(String text) {
    return text.matches("[-+]?\\d+");
  }

  private static void check(String agent, int node, int nodes, Place place) {
    if (!agent.equals(Scenario.DIRECTORY)
        && !place.names("stations").contains(agent)
        && !place.names("devices").contains(agent)
        && !place.names("servers").contains(agent)
        && DeviceKeys.groupOf(agent, place).isEmpty()) {
      List<String> known = new ArrayList<>(List.of(Scenario.DIRECTORY));
      known.addAll(place.names("stations"));
      known.addAll(place.names("devices"));
      known.addAll(place.names("servers"));
      throw place.refusal(Spelling.unknown("agent", agent, known));
    }
    place.require(node <= nodes, "there are only " + nodes + " nodes; raise cluster.nodes");
  }
}
