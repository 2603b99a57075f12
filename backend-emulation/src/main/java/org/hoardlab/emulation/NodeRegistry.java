package org.hoardlab.emulation;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.Version;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Hello;
import org.hoardlab.protocol.control.Load;
import org.hoardlab.protocol.control.ScenarioData;
import org.hoardlab.report.model.NodeLoad;

/**
 * The orchestrator's list of one team of nodes. It numbers each node that joins, sends it the
 * scenario, and turns its messages and changes of membership into {@link NodeEvent}s.
 */
final class NodeRegistry {

  private static final String BUILD = Version.ofThisBuild();

  /** A node that has sent no load report for this long is shown as silent. */
  private static final Duration SILENCE = Duration.ofSeconds(5);

  private enum State {
    JOINING,
    RECEIVING,
    REGISTERED,

    /** The node is dead, or was refused or dismissed. */
    LOST
  }

  private static final class Registration {
    final Hello hello;
    final String channel;
    final String member;
    volatile State state = State.JOINING;
    volatile Load load = Load.getDefaultInstance();
    volatile long lastReport = System.nanoTime();

    Registration(Hello hello, String channel) {
      this.hello = hello;
      this.channel = channel;
      member = Member.addressOf(channel);
    }

    boolean isMember() {
      return state == State.RECEIVING || state == State.REGISTERED;
    }

    NodeLoad loadAs(String name) {
      Load last = load;
      return state == State.LOST
          ? NodeLoad.ofLost(name, hello.getCores())
          : new NodeLoad(
              name,
              hello.getCores(),
              last.getBusy(),
              last.hasLag() ? Optional.of(Duration.ofNanos(last.getLag())) : Optional.empty(),
              System.nanoTime() - lastReport < SILENCE.toNanos());
    }
  }

  private final ClusterController controller;
  private final int index;
  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
  private final Deque<NodeEvent> events = new ArrayDeque<>();

  /** One entry for each {@link Hello} that was posted, in order of arrival. */
  private final List<Registration> registrations = new CopyOnWriteArrayList<>();

  /** The registration that holds each node number. */
  private final Map<Integer, Registration> byNumber = new ConcurrentSkipListMap<>();

  private final Set<String> members = new HashSet<>();
  private final Set<String> unreachable = new HashSet<>();
  private boolean numbersFixed;
  private volatile boolean lostNodeDuringStartUp;

  /**
   * Subscribes to the cluster's membership events, which begin with the present members. One thread
   * polls the registry. Any thread may post messages, and read the nodes' names, identities,
   * channels and loads.
   */
  NodeRegistry(ClusterController controller, int index) {
    this.controller = controller;
    this.index = index;
    controller.member.watch((address, change) -> inbox.add(() -> changed(address, change)));
  }

  static boolean isOfThisBuild(Hello hello) {
    return !hello.getRemote() || hello.getVersion().equals(BUILD);
  }

  /** The {@link Hello} of the team's node 0, which runs in the orchestrator's own member. */
  Hello ownHello() {
    return Hello.newBuilder()
        .setIdentity("orchestrator-" + index)
        .setHost("the orchestrator's")
        .build();
  }

  boolean isOwn(Hello hello) {
    return hello.equals(ownHello());
  }

  /**
   * Takes a new node's {@link Hello}, or a message from a node of this team. Ignores all others.
   */
  void post(String from, Control message) {
    if (message.hasHello()) {
      Registration registration = new Registration(message.getHello(), from);
      registrations.add(registration);
      inbox.add(() -> register(registration));
    } else {
      present().filter(it -> it.channel.equals(from)).forEach(it -> post(it, message));
    }
  }

  boolean lostNodeDuringStartUp() {
    return lostNodeDuringStartUp;
  }

  /**
   * The identities of all nodes ever assigned to this team, except the orchestrator's own node and
   * nodes of other builds.
   */
  Set<String> identities() {
    return registrations.stream()
        .map(it -> it.hello)
        .filter(hello -> !isOwn(hello) && isOfThisBuild(hello))
        .map(Hello::getIdentity)
        .collect(Collectors.toSet());
  }

  /** The channel paths of the nodes that are not lost, including nodes without a number yet. */
  Stream<String> channels() {
    return present().map(it -> it.channel);
  }

  /** The loads of the numbered nodes in order, and then of the nodes that wait for a number. */
  Stream<NodeLoad> loads() {
    Map<Integer, Registration> numbered = new TreeMap<>(byNumber);
    return Stream.concat(
        numbered.entrySet().stream().map(it -> it.getValue().loadAs(name(it.getKey()))),
        present()
            .filter(it -> !numbered.containsValue(it))
            .map(it -> it.loadAs(it.hello.getHost())));
  }

  Hello helloOf(int node) {
    return registration(node).hello;
  }

  /** Removes a node from the cluster permanently, and sends the reason to the node. */
  void dismiss(int node, String reason) {
    refuse(registration(node), name(node), reason);
  }

  /** Declares an unreachable node lost, and removes its member from the cluster. */
  void remove(int node) {
    lose(node, true);
  }

  /** The next event, if one comes within the timeout. */
  Optional<NodeEvent> poll(Duration timeout) {
    try {
      Runnable task = events.isEmpty() ? inbox.poll(timeout.toNanos(), TimeUnit.NANOSECONDS) : null;
      if (task != null) {
        task.run();
        lostNodeDuringStartUp = !numbersFixed && byNumber.values().stream().anyMatch(this::isGone);
      }
      return Optional.ofNullable(events.poll());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  /**
   * Processes all pending messages and discards the resulting events. This suits a caller that next
   * reads each node's state and needs no history.
   */
  void discardEvents() {
    while (!events.isEmpty() || !inbox.isEmpty()) {
      poll(Duration.ZERO);
    }
  }

  /** Whether the node has joined and has the scenario, though it may be unreachable at present. */
  boolean isRegistered(int node) {
    return byNumber.containsKey(node) && registration(node).state == State.REGISTERED;
  }

  /** Whether the node is no member of the cluster, or is unreachable. */
  boolean isMissing(int node) {
    return !byNumber.containsKey(node)
        || !registration(node).isMember()
        || unreachable.contains(registration(node).member);
  }

  /** The node's name for messages, as in "node 2 (lab-7)". */
  String name(int node) {
    return "node " + node + " (" + registration(node).hello.getHost() + ")";
  }

  String channelOf(int node) {
    return registration(node).channel;
  }

  void send(int node, Control.Builder message) {
    controller.channel.send(channelOf(node), message);
  }

  /**
   * Ends the start-up phase, in which a new node may take the number of a node that has left.
   * Afterwards, a number is reused only by the same node after a restart.
   */
  void fixNodeNumbers() {
    numbersFixed = true;
    lostNodeDuringStartUp = false;
    unreachable.forEach(this::removeIfUnregistered);
  }

  private Registration registration(int node) {
    return requireNonNull(byNumber.get(node));
  }

  private Stream<Registration> present() {
    return registrations.stream().filter(it -> it.state != State.LOST);
  }

  private void post(Registration sender, Control message) {
    if (message.hasLoad()) {
      sender.load = message.getLoad();
      sender.lastReport = System.nanoTime();
    } else {
      inbox.add(
          () ->
              find(it -> it.equals(sender) && it.state == State.REGISTERED)
                  .ifPresent(node -> events.add(new NodeEvent.Received(node, message))));
    }
  }

  /**
   * Gives the node a number. A restarted node gets its previous number, even if its loss has not
   * been detected yet.
   */
  private void register(Registration joining) {
    Hello hello = joining.hello;
    if (!isOfThisBuild(hello)) {
      refuse(
          joining,
          hello.getHost(),
          "it runs hoardlab "
              + hello.getVersion()
              + " and the orchestrator "
              + BUILD
              + "; install the same on all hosts");
      return;
    }
    Optional<Integer> number =
        isOwn(hello)
            ? Optional.of(0)
            : find(registration -> registration.hello.getIdentity().equals(hello.getIdentity()))
                .or(() -> freeNumber(hello));
    // Akka itself replaces a member that restarts at the same address.
    number
        .filter(byNumber::containsKey)
        .ifPresent(node -> lose(node, !joining.member.equals(registration(node).member)));
    if (number.isPresent()) {
      byNumber.put(number.get(), joining);
      admit();
    } else {
      refuse(
          joining,
          hello.getHost(),
          "the run has as many nodes as cluster.nodes asks for, which is "
              + controller.demand.teamSize()
              + (controller.reserved.isEmpty()
                  ? ""
                  : ", counting those kept for "
                      + String.join(", ", controller.reserved.keySet())));
    }
  }

  /**
   * The node's reserved number from {@code cluster.place}, or else the first unreserved number.
   * During start-up, the number of a node that is gone is reused if no other is free.
   */
  private Optional<Integer> freeNumber(Hello hello) {
    Map<String, Integer> reserved = controller.reserved;
    List<String> names =
        List.of(hello.getHost(), hello.getMachine(), hello.getMachine().replaceFirst("\\..*", ""));
    Supplier<Stream<Integer>> open =
        () ->
            Stream.concat(
                names.stream().filter(reserved::containsKey).map(reserved::get),
                Stream.iterate(
                        1,
                        node -> node > 0 && node <= controller.demand.teamSize(),
                        node -> node + 1)
                    .filter(node -> !reserved.containsValue(node)));
    return open.get()
        .filter(node -> !byNumber.containsKey(node))
        .findFirst()
        .or(
            () ->
                open.get().filter(node -> !numbersFixed && isGone(registration(node))).findFirst());
  }

  private boolean isGone(Registration registration) {
    return registration.state == State.LOST || unreachable.contains(registration.member);
  }

  /**
   * Removes an unreachable member that hosts no node of the run. While any member is unreachable,
   * Akka's cluster cannot agree on changes of membership.
   */
  private void removeIfUnregistered(String address) {
    if (numbersFixed
        && !controller.belongsElsewhere(address, this)
        && find(registration ->
                registration.state != State.LOST && registration.member.equals(address))
            .isEmpty()) {
      controller.member.remove(address);
    }
  }

  private void refuse(Registration node, String name, String reason) {
    controller.console.tell().accept("warning: " + name + " was turned away: " + reason);
    node.state = State.LOST;
    controller.channel.send(
        node.channel,
        Control.newBuilder().setShutdown(reason),
        () -> controller.member.remove(node.member));
  }

  private void changed(String address, Member.Change change) {
    Optional<Integer> node =
        find(registration -> registration.isMember() && registration.member.equals(address));
    switch (change) {
      case JOINED -> {
        members.add(address);
        admit();
      }
      case UNREACHABLE -> {
        unreachable.add(address);
        node.ifPresentOrElse(this::becameUnreachable, () -> removeIfUnregistered(address));
      }
      case REACHABLE -> {
        unreachable.remove(address);
        node.filter(this::isRegistered).ifPresent(it -> events.add(new NodeEvent.Reachable(it)));
      }
      case REMOVED -> {
        members.remove(address);
        unreachable.remove(address);
        node.ifPresent(it -> lose(it, false));
      }
    }
  }

  private void becameUnreachable(int node) {
    controller.console.tell().accept(name(node) + " has fallen silent.");
    events.add(new NodeEvent.Unreachable(node));
  }

  private void admit() {
    byNumber.forEach(
        (node, registration) -> {
          if (registration.state == State.JOINING && members.contains(registration.member)) {
            registration.state = State.RECEIVING;
            sendScenario(
                node,
                registration,
                controller
                    .demand
                    .experiment()
                    .filter(unused -> registration.hello.getRemote())
                    .map(it -> new ScenarioSender(it, controller.launcher.sharesFiles())));
          }
        });
  }

  /** Sends one part of the scenario at a time, so that files of any size take little memory. */
  private void sendScenario(int node, Registration registration, Optional<ScenarioSender> sender) {
    if (registration.state != State.RECEIVING) {
      return;
    }
    Optional<ScenarioData> next = sender.flatMap(ScenarioSender::next);
    if (next.isPresent()) {
      controller.channel.send(
          registration.channel,
          Control.newBuilder().setScenarioData(next.get()),
          () -> inbox.add(() -> sendScenario(node, registration, sender)));
    } else {
      registration.state = State.REGISTERED;
      events.add(new NodeEvent.Registered(node));
    }
  }

  private void lose(int node, boolean remove) {
    Registration registration = registration(node);
    if (registration.state != State.LOST) {
      members.remove(registration.member);
      controller.channel.forget(registration.channel);
      if (remove) {
        controller.member.remove(registration.member);
      }
      registration.state = State.LOST;
      events.add(new NodeEvent.Lost(node));
    }
  }

  private Optional<Integer> find(Predicate<Registration> test) {
    return byNumber.entrySet().stream()
        .filter(registration -> test.test(registration.getValue()))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
