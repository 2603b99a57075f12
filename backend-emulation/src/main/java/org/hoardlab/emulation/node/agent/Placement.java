package org.hoardlab.emulation.node.agent;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.World;

/**
 * Which node hosts which agent. Agents that the scenario does not place go round-robin to the nodes
 * that it places nothing on, or to all nodes if there is no such node. Services such as the
 * directory stay with the orchestrator, which is node 0.
 */
public final class Placement {
  private final Map<String, Integer> nodes = new HashMap<>();
  private final Map<Integer, Set<AgentSpec.Role>> roles = new HashMap<>();

  public Placement(World world) {
    Map<String, Integer> placed = world.scenario().cluster().place();
    List<Integer> all =
        IntStream.rangeClosed(1, world.scenario().cluster().nodes()).boxed().toList();
    List<Integer> unnamed = all.stream().filter(node -> !placed.containsValue(node)).toList();
    List<Integer> open = unnamed.isEmpty() ? all : unnamed;
    int dealt = 0;
    for (AgentSpec agent : world.agents()) {
      Integer node = placed.getOrDefault(agent.name(), placed.get(agent.group()));
      if (node == null) {
        node = agent.role() == AgentSpec.Role.SERVICE ? 0 : open.get(dealt++ % open.size());
      }
      nodes.put(agent.name(), node);
      roles.computeIfAbsent(node, unused -> EnumSet.noneOf(AgentSpec.Role.class)).add(agent.role());
    }
  }

  public int nodeOf(String agent) {
    return requireNonNull(nodes.get(agent), agent);
  }

  public boolean hosts(int node, AgentSpec.Role role) {
    return roles.getOrDefault(node, Set.of()).contains(role);
  }
}
