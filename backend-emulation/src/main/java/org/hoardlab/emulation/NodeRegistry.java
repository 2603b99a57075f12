package org.hoardlab.emulation;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.cluster.ReliableChannel;
import org.hoardlab.emulation.node.Node;
import org.hoardlab.emulation.node.Version;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Hello;
import org.hoardlab.protocol.control.ScenarioData;
import org.hoardlab.scenario.Experiment;

/**
 * The orchestrator's list of its nodes. It numbers each node that joins, sends it the scenario, and
 * turns its messages and changes of membership into {@link NodeEvent}s.
 */
final class NodeRegistry {

  /** The identity of the node in the orchestrator's own member, which gets number 0. */
  static final String OWN = "orchestrator";

  private enum State {
    JOINING,
    RECEIVING,
    REGISTERED,
    LOST
  }

  private static final class Registration {
    final Hello hello;
    final String channel;
    final String member;
    State state = State.JOINING;

    Registration(Hello hello, String channel) {
      this.hello = hello;
      this.channel = channel;
      member = Member.addressOf(channel);
    }

    boolean isMember() {
      return state == State.RECEIVING || state == State.REGISTERED;
    }
  }

  private final Member member;
  private final int nodes;
  private final Optional<Experiment> experiment;
  private final Consumer<String> tell;
  private final ReliableChannel channel;
  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
  private final Deque<NodeEvent> events = new ArrayDeque<>();
  private final Map<Integer, Registration> registrations = new ConcurrentSkipListMap<>();
  private final Set<String> members = new HashSet<>();
  private final Set<String> unreachable = new HashSet<>();
  private boolean numbersFixed;

  /**
   * Is used by one thread, but any may ask for a node's name and channel.
   *
   * @param nodes how many there are besides the orchestrator's own
   * @param experiment for the remote nodes
   * @param tell takes a line for the user
   */
  NodeRegistry(Member member, int nodes, Optional<Experiment> experiment, Consumer<String> tell) {
    this.member = member;
    this.nodes = nodes;
    this.experiment = experiment;
    this.tell = tell;
    channel =
        new ReliableChannel(
            member, Node.ORCHESTRATOR, (from, message) -> inbox.add(() -> received(from, message)));
    member.watch((address, change) -> inbox.add(() -> changed(address, change)));
  }

  /** The next event, if one comes within the timeout. */
  Optional<NodeEvent> poll(Duration timeout) {
    try {
      Runnable task = events.isEmpty() ? inbox.poll(timeout.toNanos(), TimeUnit.NANOSECONDS) : null;
      if (task != null) {
        task.run();
      }
      return Optional.ofNullable(events.poll());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  /**
   * Brings the registry up to date with all that has arrived, and discards the events. It is for a
   * caller who then asks for each node's state, and needs no history.
   */
  void discardEvents() {
    while (!events.isEmpty() || !inbox.isEmpty()) {
      poll(Duration.ZERO);
    }
  }

  /** Whether the node has joined and has the scenario, though it may be unreachable at present. */
  boolean isRegistered(int node) {
    return registrations.containsKey(node) && registration(node).state == State.REGISTERED;
  }

  /** Whether the node is no member of the cluster, or is unreachable. */
  boolean isMissing(int node) {
    return !registrations.containsKey(node)
        || !registration(node).isMember()
        || unreachable.contains(registration(node).member);
  }

  /** As in "node 2 (lab-7)". */
  String name(int node) {
    return "node " + node + " (" + registration(node).hello.getHost() + ")";
  }

  String channelOf(int node) {
    return registration(node).channel;
  }

  void send(int node, Control.Builder message) {
    channel.send(channelOf(node), message);
  }

  /**
   * Ends the start-up, during which a new node may take the number of one that has left. From here
   * on only the same node, restarted, gets that number.
   */
  void fixNodeNumbers() {
    numbersFixed = true;
    unreachable.forEach(this::removeIfUnregistered);
  }

  /** Tells every node to shut down, and waits a moment for each to acknowledge it. */
  void shutDownNodes() {
    discardEvents();
    List<CompletableFuture<Boolean>> acknowledgements = new ArrayList<>();
    for (Registration registration : registrations.values()) {
      CompletableFuture<Boolean> acknowledged = new CompletableFuture<>();
      channel.send(
          registration.channel,
          Control.newBuilder().setShutdown(""),
          () -> acknowledged.complete(true));
      acknowledgements.add(acknowledged.completeOnTimeout(false, 3, TimeUnit.SECONDS));
    }
    acknowledgements.forEach(CompletableFuture::join);
  }

  private Registration registration(int node) {
    return requireNonNull(registrations.get(node));
  }

  private void received(String from, Control message) {
    if (message.hasHello()) {
      register(from, message.getHello());
    } else {
      find(registration ->
              registration.state == State.REGISTERED && registration.channel.equals(from))
          .ifPresent(node -> events.add(new NodeEvent.Received(node, message)));
    }
  }

  /**
   * Gives the node a number. A restarted node gets its old one, even before its loss was noticed.
   */
  private void register(String from, Hello hello) {
    if (hello.getRemote() && !hello.getVersion().equals(Version.ofThisBuild())) {
      refuse(
          from,
          hello,
          "it runs hoardlab "
              + hello.getVersion()
              + " and the orchestrator "
              + Version.ofThisBuild()
              + "; install the same on all hosts");
      return;
    }
    Optional<Integer> number =
        hello.getIdentity().equals(OWN)
            ? Optional.of(0)
            : find(registration -> registration.hello.getIdentity().equals(hello.getIdentity()))
                .or(this::freeNumber);
    // Akka itself replaces a member that comes back at the very same address.
    number
        .filter(registrations::containsKey)
        .ifPresent(node -> lose(node, !Member.addressOf(from).equals(registration(node).member)));
    if (number.isPresent()) {
      registrations.put(number.get(), new Registration(hello, from));
      admit();
    } else {
      refuse(from, hello, "the run has as many nodes as cluster.nodes asks for, which is " + nodes);
    }
  }

  private Optional<Integer> freeNumber() {
    return Stream.concat(
            numbers().filter(node -> !registrations.containsKey(node)),
            numbers()
                .filter(
                    node ->
                        !numbersFixed
                            && registrations.containsKey(node)
                            && (registration(node).state == State.LOST
                                || unreachable.contains(registration(node).member))))
        .findFirst();
  }

  private Stream<Integer> numbers() {
    return IntStream.rangeClosed(1, nodes).boxed();
  }

  /**
   * Removes an unreachable member that is none of the run's nodes. While any member is unreachable,
   * Akka's cluster cannot agree on changes of membership.
   */
  private void removeIfUnregistered(String address) {
    if (numbersFixed
        && find(registration ->
                registration.state != State.LOST && registration.member.equals(address))
            .isEmpty()) {
      member.remove(address);
    }
  }

  private void refuse(String from, Hello hello, String reason) {
    tell.accept("warning: " + hello.getHost() + " was turned away: " + reason);
    channel.send(
        from,
        Control.newBuilder().setShutdown(reason),
        () -> member.remove(Member.addressOf(from)));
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
    tell.accept(name(node) + " has fallen silent.");
    events.add(new NodeEvent.Unreachable(node));
  }

  private void admit() {
    registrations.forEach(
        (node, registration) -> {
          if (registration.state == State.JOINING && members.contains(registration.member)) {
            registration.state = State.RECEIVING;
            sendScenario(
                node,
                registration,
                experiment
                    .filter(unused -> registration.hello.getRemote())
                    .map(ScenarioSender::new));
          }
        });
  }

  /** One part is under way at a time, so that files of any size take little memory. */
  private void sendScenario(int node, Registration registration, Optional<ScenarioSender> sender) {
    if (registration.state != State.RECEIVING) {
      return;
    }
    Optional<ScenarioData> next = sender.flatMap(ScenarioSender::next);
    if (next.isPresent()) {
      channel.send(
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
      channel.forget(registration.channel);
      if (remove) {
        member.remove(registration.member);
      }
      registration.state = State.LOST;
      events.add(new NodeEvent.Lost(node));
    }
  }

  private Optional<Integer> find(Predicate<Registration> test) {
    return registrations.entrySet().stream()
        .filter(registration -> test.test(registration.getValue()))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
