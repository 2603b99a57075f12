package org.hoardlab.emulation.node;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hoardlab.protocol.Agent;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Scenario;

/**
 * Which node hosts which agent. Those that the scenario does not place are dealt out in turn to the
 * nodes that it names for nobody, or to all if there are none. The directory stays with the
 * orchestrator, which is node 0.
 */
public final class Placement {
  private final Map<String, Integer> nodes = new HashMap<>();
  private final Set<Integer> withDevices = new HashSet<>();
  private final Set<Integer> withStations = new HashSet<>();
  private final Map<String, Integer> placed;
  private final List<Integer> open;
  private int dealt;

  public Placement(Scenario scenario) {
    placed = scenario.cluster().place();
    List<Integer> all = IntStream.rangeClosed(1, scenario.cluster().nodes()).boxed().toList();
    List<Integer> unnamed = all.stream().filter(node -> !placed.containsValue(node)).toList();
    open = unnamed.isEmpty() ? all : unnamed;
    nodes.put(Agent.DIRECTORY, placed.getOrDefault(Agent.DIRECTORY, 0));
    nodes.put(Agent.BROKER, 0);
    scenario.stations().forEach(station -> withStations.add(place(station.name(), station.name())));
    for (DeviceGroup group : scenario.devices()) {
      group.names().forEach(device -> withDevices.add(place(device, group.name())));
    }
  }

  public int nodeOf(String agent) {
    return requireNonNull(nodes.get(agent), agent);
  }

  public boolean hostsDevices(int node) {
    return withDevices.contains(node);
  }

  public boolean hostsStations(int node) {
    return withStations.contains(node);
  }

  private int place(String agent, String group) {
    Integer chosen = placed.getOrDefault(agent, placed.get(group));
    int node = chosen != null ? chosen : open.get(dealt++ % open.size());
    nodes.put(agent, node);
    return node;
  }
}
