package org.hoardlab.emulation.node.agent;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.programs.packet.AddressPlan;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Cluster;

/**
 * Assigns agents to nodes. Agents without an entry in {@code cluster.place} are spread, in
 * proportion to cores, over the nodes that have no placed agent, or over all nodes if every node
 * has one. Within that share, a device goes to the node of the first station that it visits.
 * Services such as the directory run on the orchestrator's node 0. Programs and their servers share
 * a node, so that their packets cross no real network.
 */
public final class Placement {
  private final Map<String, Integer> nodes = new HashMap<>();
  private final Map<Integer, Set<AgentSpec.Role>> roles = new HashMap<>();

  private final Set<Integer> withPrograms = new HashSet<>();
  private final Set<Integer> withFarHosts = new HashSet<>();

  /** The core count of each node that takes unplaced agents. */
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
    Map<String, String> firstStations = world.firstStations();
    if (!world.topology().cells().isEmpty()) {
      placeInCells(world);
    }
    if (world.scenario().hasPrograms()) {
      placePrograms(world, placed, firstStations);
    }
    spread(unplaced(world, AgentSpec.Role.MOBILE), firstStations);
  }

  /**
   * Whether the node has a device that runs a program, or a far host that such a device talks to.
   */
  public boolean hostsPrograms(int node) {
    return withPrograms.contains(node) || withFarHosts.contains(node);
  }

  /** Whether programs' packets may come to the node. */
  public boolean routesPackets(int node) {
    return hostsPrograms(node)
        || (!withPrograms.isEmpty() && hosts(node, AgentSpec.Role.ACCESS_POINT));
  }

  /**
   * Whether programs' packets can travel from a link on node {@code from} to a server on node
   * {@code to}.
   */
  public boolean leadsToServer(int from, int to) {
    return withFarHosts.contains(to)
        && (withPrograms.contains(from) || hosts(from, AgentSpec.Role.ACCESS_POINT));
  }

  public int nodeOf(String agent) {
    return requireNonNull(nodes.get(agent), agent);
  }

  public boolean hosts(int node, AgentSpec.Role role) {
    return roles.getOrDefault(node, Set.of()).contains(role);
  }

  /**
   * Puts unplaced programs and far hosts on the node of a placed program or far host, or else on
   * the node of the first station that a program's device visits.
   */
  private void placePrograms(
      World world, Map<String, Integer> placed, Map<String, String> firstStations) {
    AddressPlan plan = new AddressPlan(world.scenario(), world.topology());
    Set<String> devices = Set.copyOf(plan.devices());
    int home =
        Stream.of(
                plan.devices().stream().map(nodes::get),
                plan.farHosts().stream().map(placed::get),
                plan.devices().stream().map(firstStations::get).map(nodes::get),
                open.keySet().stream())
            .flatMap(candidates -> candidates)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow();
    unplaced(world, AgentSpec.Role.MOBILE).stream()
        .filter(agent -> devices.contains(agent.name()))
        .forEach(agent -> put(agent, home));
    plan.farHosts().forEach(host -> nodes.put(host, placed.getOrDefault(host, home)));
    devices.forEach(device -> withPrograms.add(nodeOf(device)));
    plan.farHosts().forEach(host -> withFarHosts.add(nodeOf(host)));
  }

  /**
   * Puts devices that share cells on one node, because one link model must hold all their queues.
   */
  private void placeInCells(World world) {
    Set<String> devices = world.topology().cellular().keySet();
    int home =
        Stream.concat(
                devices.stream().map(nodes::get).filter(Objects::nonNull), open.keySet().stream())
            .findFirst()
            .orElseThrow();
    unplaced(world, AgentSpec.Role.MOBILE).stream()
        .filter(agent -> devices.contains(agent.name()))
        .forEach(agent -> put(agent, home));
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
