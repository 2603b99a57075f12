package org.hoardlab.emulation.node.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.run.AgentSpec;
import org.hoardlab.run.Sources;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;
import org.junit.jupiter.api.Test;

class PlacementTest {
  private static final List<String> AGENTS =
      List.of("a", "b", "crowd-1", "crowd-2", "crowd-3", "crowd-4");

  @Test
  void agentsAreSpreadEvenlyAndTheDirectoryStaysWithTheOrchestrator() {
    Placement placement = placement("{nodes: 3}");

    assertThat(AGENTS).map(placement::nodeOf).containsExactly(1, 2, 1, 1, 2, 3);
    assertThat(placement.nodeOf(Agent.DIRECTORY)).isZero();
    assertThat(placement.hosts(0, AgentSpec.Role.MOBILE)).isFalse();
  }

  @Test
  void nodeThatTheScenarioNamesGetsNobodyElse() {
    Placement placement = placement("{nodes: 3, place: {a: 2, directory: 2}}");

    assertThat(AGENTS).map(placement::nodeOf).containsExactly(2, 1, 1, 3, 1, 3);
    assertThat(placement.nodeOf(Agent.DIRECTORY)).isEqualTo(2);
    assertThat(placement.hosts(2, AgentSpec.Role.MOBILE)).isFalse();
  }

  @Test
  void devicesOwnPlaceGoesBeforeItsGroupsAndTheRestShareNamedNodes() {
    Placement placement = placement("{nodes: 2, place: {crowd: 1, crowd-3: 2}}");

    assertThat(AGENTS).map(placement::nodeOf).containsExactly(1, 2, 1, 1, 2, 1);
  }

  @Test
  void devicesJoinTheirStationAsFarAsItsNodesCoresGo() {
    assertThat(AGENTS).map(placement("{nodes: 2}", 3, 1)::nodeOf).containsExactly(1, 1, 1, 1, 1, 2);
    assertThat(AGENTS).map(placement("{nodes: 2}", 1, 4)::nodeOf).containsExactly(2, 2, 2, 2, 2, 2);
  }

  @Test
  void nodeMayBeNamed() {
    assertThat(placement("{nodes: 3, place: {crowd: lab-7}}").nodeOf("crowd-1")).isEqualTo(3);
  }

  private static Placement placement(String cluster) {
    return placement(cluster, 2, 2, 2);
  }

  private static Placement placement(String cluster, Integer... cores) {
    String yaml =
        """
        format: 1
        name: placed
        web: {pages: {/map: 1KB}}
        stations:
          a: {at: [0, 0], range: 60m, area: 500m}
          b: {at: [900, 0], range: 60m, area: 500m}
        devices:
          crowd: {count: 4, start: a, script: [wait: 1s]}
        cluster: %s
        """
            .formatted(cluster);
    Experiment experiment = ScenarioFile.reload(yaml, Map.of());
    return new Placement(
        new World(
            experiment.trials().get(0).scenario(),
            new Sources(experiment),
            PluginGuard.WITHOUT_DEADLINE),
        Prepare.newBuilder().addAllCores(List.of(cores)).putNamedNodes("lab-7", 3).build());
  }
}
