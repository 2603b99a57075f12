package org.hoardlab.emulation;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.hoardlab.protocol.control.Load;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.run.Closer;
import org.hoardlab.scenario.Experiment;

/**
 * The orchestrator's member of the cluster. It deals the nodes that come to teams, each with a
 * {@link NodeRegistry} of its own, and fills one team before it begins the next. Closing it ends
 * the nodes, and closes the launcher.
 */
final class Reception implements AutoCloseable {
  private static final Duration SILENCE = Duration.ofSeconds(5);
  private static final Duration FAREWELL = Duration.ofSeconds(3);
  private static final int MOST_STRANGERS_NAMED = 100;

  /**
   * The nodes that a run can use.
   *
   * @param named the numbers, in the first team, of those that the scenario names
   * @param experiment which remote nodes are sent
   */
  record Demand(
      int teamSize, int teams, Map<String, Integer> named, Optional<Experiment> experiment) {}

  private static final class Guest {
    final Hello hello;
    final NodeRegistry team;
    Load load = Load.getDefaultInstance();
    long heard = System.nanoTime();

    Guest(Hello hello, NodeRegistry team) {
      this.hello = hello;
      this.team = team;
    }

    NodeLoad loadAs(String name) {
      return new NodeLoad(
          name,
          hello.getCores(),
          load.getBusy(),
          load.hasLag() ? Optional.of(Duration.ofNanos(load.getLag())) : Optional.empty(),
          System.nanoTime() - heard < SILENCE.toNanos());
    }
  }

  final NodeLauncher launcher;
  final Demand demand;
  final Console console;
  final Member member;
  final ReliableChannel channel;
  final Path folder;

  /** The numbers that are kept for nodes of those names. */
  final Map<String, Integer> reserved;

  private final Closer parts;
  private final List<NodeRegistry> teams = new CopyOnWriteArrayList<>();

  /** By their channels. */
  private final Map<String, Guest> guests = new LinkedHashMap<>();

  private final Map<String, NodeRegistry> teamByIdentity = new HashMap<>();
  private final Set<String> members = new HashSet<>();
  private final Set<String> strangers = new HashSet<>();

  Reception(NodeLauncher launcher, Demand demand, Console console) throws IOException {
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
      member.watch(this::changed);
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

  synchronized boolean isFull(int team) {
    return team < teams.size()
        && Collections.frequency(teamByIdentity.values(), teams.get(team)) >= demand.teamSize;
  }

  /** Whether the member is that of a node in another team. */
  synchronized boolean belongsElsewhere(String address, NodeRegistry team) {
    return guests.entrySet().stream()
        .anyMatch(
            it ->
                !it.getValue().team.equals(team) && Member.addressOf(it.getKey()).equals(address));
  }

  /** Forgets a node that is lost or was turned away. */
  synchronized void forget(String node) {
    guests.remove(node);
  }

  /** Each team's nodes by their numbers, and then those that wait for a team to be formed. */
  synchronized List<NodeLoad> loads() {
    Map<String, Guest> waiting = new LinkedHashMap<>(guests);
    List<NodeLoad> loads = new ArrayList<>();
    for (NodeRegistry team : teams) {
      for (int node : team.numbers()) {
        Guest guest = waiting.remove(team.channelOf(node));
        loads.add(
            guest == null
                ? NodeLoad.ofLost(team.name(node), team.helloOf(node).getCores())
                : guest.loadAs(team.name(node)));
      }
    }
    waiting.values().forEach(guest -> loads.add(guest.loadAs(guest.hello.getHost())));
    // The orchestrator's own nodes offer no cores.
    return loads.stream().filter(load -> load.cores() > 0).toList();
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }

  private synchronized void received(String from, Control message) {
    if (message.hasHello()) {
      guests.put(from, new Guest(message.getHello(), teamFor(message.getHello())));
    }
    Guest guest = guests.get(from);
    if (guest != null && message.hasLoad()) {
      guest.load = message.getLoad();
      guest.heard = System.nanoTime();
    } else if (guest != null) {
      guest.team.post(from, message);
    }
  }

  /** A node that no team has room for goes to the first, which turns it away. */
  private NodeRegistry teamFor(Hello hello) {
    Optional<NodeRegistry> own = teams.stream().filter(team -> team.isOwn(hello)).findFirst();
    if (own.isPresent() || !NodeRegistry.isOfThisBuild(hello)) {
      return own.orElse(teams.get(0));
    }
    NodeRegistry team = teamByIdentity.get(hello.getIdentity());
    for (int index = 0; team == null && index < demand.teams; index++) {
      if (index == teams.size()) {
        NodeRegistry next = new NodeRegistry(this, index);
        members.forEach(address -> next.post(address, Member.Change.JOINED));
        teams.add(next);
      }
      team = !isFull(index) || teams.get(index).lostOneBeforeItsStart() ? teams.get(index) : null;
    }
    team = Objects.requireNonNullElse(team, teams.get(0));
    teamByIdentity.put(hello.getIdentity(), team);
    return team;
  }

  private synchronized void changed(String address, Member.Change change) {
    if (change == Member.Change.JOINED) {
      members.add(address);
    } else if (change == Member.Change.REMOVED) {
      members.remove(address);
    }
    teams.forEach(team -> team.post(address, change));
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
    synchronized (this) {
      for (String node : guests.keySet()) {
        CompletableFuture<Boolean> acknowledged = new CompletableFuture<>();
        channel.send(node, Control.newBuilder().setShutdown(""), () -> acknowledged.complete(true));
        acknowledgements.add(
            acknowledged.completeOnTimeout(false, FAREWELL.toMillis(), TimeUnit.MILLISECONDS));
      }
    }
    acknowledgements.forEach(CompletableFuture::join);
  }
}
