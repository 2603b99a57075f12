package org.hoardlab.emulation.node.agent;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Cluster;

/**
 * Which node hosts which agent. Agents that the scenario does not place go to the nodes that it
 * places nothing on, or to all nodes if there is no such node, in proportion to their cores. Within
 * that share, a device joins the first station that it comes to. Services such as the directory
 * stay with the orchestrator, which is node 0.
 */
public final class Placement {
  private final Map<String, Integer> nodes = new HashMap<>();
  private final Map<Integer, Set<AgentSpec.Role>> roles = new HashMap<>();

  /** The cores of the nodes that are open to any agent. */
  private final Map<Integer, Integer> open = new TreeMap<>();

  public Placement(World world, Prepare setup) {
    Cluster cluster = world.scenario().cluster();
    Map<String, Integer> placed = new HashMap<>(cluster.place());
    cluster
        .placeByName()
        .forEach((agent, name) -> placed.put(agent, setup.getNamedNodesOrThrow(name)));
    boolean allNamed = Set.copyOf(placed.values()).size() == cluster.nodes();
    IntStream.rangeClosed(1, cluster.nodes())
        .filter(node -> allNamed || !placed.containsValue(node))
        .forEach(node -> open.put(node, Math.max(1, setup.getCores(node - 1))));
    for (AgentSpec agent : world.agents()) {
      Integer node = placed.getOrDefault(agent.name(), placed.get(agent.group()));
      if (node != null || agent.role() == AgentSpec.Role.SERVICE) {
        put(agent, node == null ? 0 : node);
      }
    }
    spread(unplaced(world, AgentSpec.Role.ACCESS_POINT), Map.of());
    spread(unplaced(world, AgentSpec.Role.MOBILE), world.firstStations());
  }

  public int nodeOf(String agent) {
    return requireNonNull(nodes.get(agent), agent);
  }

  public boolean hosts(int node, AgentSpec.Role role) {
    return roles.getOrDefault(node, Set.of()).contains(role);
  }

  private List<AgentSpec> unplaced(World world, AgentSpec.Role role) {
    return world.agents().stream()
        .filter(agent -> agent.role() == role && !nodes.containsKey(agent.name()))
        .toList();
  }

  private void spread(List<AgentSpec> agents, Map<String, String> stations) {
    double perCore =
        (double) agents.size() / open.values().stream().mapToInt(Integer::intValue).sum();
    int[] counts = new int[Collections.max(open.keySet()) + 1];
    List<AgentSpec> rest = new ArrayList<>();
    for (AgentSpec agent : agents) {
      int near = nodes.getOrDefault(stations.getOrDefault(agent.name(), ""), 0);
      if (open.containsKey(near) && counts[near] < perCore * open.get(near)) {
        put(agent, near);
        counts[near]++;
      } else {
        rest.add(agent);
      }
    }
    for (AgentSpec agent : rest) {
      int freest =
          Collections.min(
                  open.entrySet(),
                  Comparator.comparingDouble(
                      node -> (counts[node.getKey()] + 0.5) / node.getValue()))
              .getKey();
      put(agent, freest);
      counts[freest]++;
    }
  }

  private void put(AgentSpec agent, int node) {
    nodes.put(agent.name(), node);
    roles.computeIfAbsent(node, unused -> EnumSet.noneOf(AgentSpec.Role.class)).add(agent.role());
  }
}
