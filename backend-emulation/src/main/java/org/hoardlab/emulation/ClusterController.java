package org.hoardlab.emulation;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.cluster.ReliableChannel;
import org.hoardlab.emulation.node.Node;
import org.hoardlab.emulation.node.WorldSource;
import org.hoardlab.input.Problem;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Hello;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.run.Closer;
import org.hoardlab.scenario.Experiment;

/**
 * The orchestrator's member of the cluster. It assigns each joining node to a team, and fills one
 * team before it starts the next. Each team's {@link NodeRegistry} is the only record of that
 * team's nodes. Closing the controller shuts the nodes down and closes the launcher.
 */
final class ClusterController implements AutoCloseable {
  private static final Duration SHUTDOWN_ACK_TIMEOUT = Duration.ofSeconds(3);
  private static final int MOST_STRANGERS_NAMED = 100;

  /**
   * The number and size of the teams that a run can use.
   *
   * @param named the number, in the first team, of each node that the scenario names
   * @param experiment the experiment to send to remote nodes
   */
  record Demand(
      int teamSize, int teams, Map<String, Integer> named, Optional<Experiment> experiment) {}

  final NodeLauncher launcher;
  final Demand demand;
  final Console console;
  final Member member;
  final ReliableChannel channel;
  final Path folder;

  /** The node number that is reserved for each node name in {@code cluster.place}. */
  final Map<String, Integer> reserved;

  private final Closer parts;
  private final List<NodeRegistry> teams = new CopyOnWriteArrayList<>();

  private final Set<String> strangers = new HashSet<>();

  ClusterController(NodeLauncher launcher, Demand demand, Console console) throws IOException {
    this.launcher = launcher;
    this.demand = demand;
    this.console = console;
    try (Closer made = new Closer()) {
      Workspace workspace = Workspace.temporary();
      made.add(workspace::close);
      if (demand.experiment.filter(Experiment::hasPrograms).isPresent()) {
        workspace.removeOnDeath();
      }
      folder = workspace.path();
      made.add(launcher::close);
      reserved = launcher.reserve(demand.named.keySet()) ? demand.named : Map.of();
      member = new Member(launcher.memberSettings());
      made.add(member::close);
      teams.add(new NodeRegistry(this, 0));
      channel = new ReliableChannel(member, Node.ORCHESTRATOR, this::received);
      made.add(this::shutDownNodes);
      member.onStranger(this::turnAway);
      member.join(member.address());
      parts = made.move();
    }
  }

  void launch(int count, WorldSource worlds) throws IOException {
    demand
        .experiment
        .filter(Experiment::hasPrograms)
        .map(Experiment::commands)
        .ifPresent(launcher::allowPrograms);
    launcher.launch(member.socketAddress(), count, folder, worlds);
  }

  NodeRegistry team(int index) {
    return teams.get(index);
  }

  boolean isFull(int team) {
    return team < teams.size() && teams.get(team).identities().size() >= demand.teamSize;
  }

  /** Whether a node of another team runs on the cluster member with that address. */
  boolean belongsElsewhere(String address, NodeRegistry team) {
    return teams.stream()
        .filter(other -> !other.equals(team))
        .flatMap(NodeRegistry::channels)
        .anyMatch(node -> Member.addressOf(node).equals(address));
  }

  /** The load of each node, team by team. */
  List<NodeLoad> loads() {
    // The nodes in the orchestrator's own member offer no cores, and are left out.
    return teams.stream().flatMap(NodeRegistry::loads).filter(load -> load.cores() > 0).toList();
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }

  private void received(String from, Control message) {
    if (message.hasHello()) {
      teamFor(message.getHello()).post(from, message);
    } else {
      teams.forEach(team -> team.post(from, message));
    }
  }

  /** If no team has room for the node, returns the first team, whose registry refuses the node. */
  private NodeRegistry teamFor(Hello hello) {
    if (!NodeRegistry.isOfThisBuild(hello)) {
      return teams.get(0);
    }
    for (NodeRegistry team : teams) {
      if (team.isOwn(hello) || team.identities().contains(hello.getIdentity())) {
        return team;
      }
    }
    for (int index = 0; index < demand.teams; index++) {
      if (index == teams.size()) {
        teams.add(new NodeRegistry(this, index));
      }
      if (!isFull(index) || teams.get(index).lostNodeDuringStartUp()) {
        return teams.get(index);
      }
    }
    return teams.get(0);
  }

  private synchronized void turnAway(String stranger) {
    if (strangers.size() < MOST_STRANGERS_NAMED && strangers.add(stranger)) {
      console
          .tell()
          .accept(
              "warning: a node that calls itself "
                  + Problem.quote(stranger)
                  + " was turned away: it has other credentials");
    }
  }

  /** Tells every node to shut down, and waits a moment for each to acknowledge it. */
  private void shutDownNodes() {
    List<CompletableFuture<Boolean>> acknowledgements = new ArrayList<>();
    for (String node : teams.stream().flatMap(NodeRegistry::channels).toList()) {
      CompletableFuture<Boolean> acknowledged = new CompletableFuture<>();
      channel.send(node, Control.newBuilder().setShutdown(""), () -> acknowledged.complete(true));
      acknowledgements.add(
          acknowledged.completeOnTimeout(
              false, SHUTDOWN_ACK_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS));
    }
    acknowledgements.forEach(CompletableFuture::join);
  }
}
