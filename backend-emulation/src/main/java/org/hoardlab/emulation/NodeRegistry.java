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
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.Version;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Hello;
import org.hoardlab.protocol.control.ScenarioData;

/**
 * The orchestrator's list of one team of nodes. It numbers each node that joins, sends it the
 * scenario, and turns its messages and changes of membership into {@link NodeEvent}s.
 */
final class NodeRegistry {

  private static final String BUILD = Version.ofThisBuild();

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

  private final Reception reception;
  private final int index;
  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
  private final Deque<NodeEvent> events = new ArrayDeque<>();
  private final Map<Integer, Registration> registrations = new ConcurrentSkipListMap<>();
  private final Set<String> members = new HashSet<>();
  private final Set<String> unreachable = new HashSet<>();
  private boolean numbersFixed;
  private volatile boolean lostOneBeforeItsStart;

  /** Is used by one thread, but any may post to it, and ask for a node's name and channel. */
  NodeRegistry(Reception reception, int index) {
    this.reception = reception;
    this.index = index;
  }

  static boolean isOfThisBuild(Hello hello) {
    return !hello.getRemote() || hello.getVersion().equals(BUILD);
  }

  /** How the team's node in the orchestrator's own member introduces itself. It gets number 0. */
  Hello ownHello() {
    return Hello.newBuilder()
        .setIdentity("orchestrator-" + index)
        .setHost("the orchestrator's")
        .build();
  }

  boolean isOwn(Hello hello) {
    return hello.equals(ownHello());
  }

  void post(String from, Control message) {
    inbox.add(() -> received(from, message));
  }

  void post(String member, Member.Change change) {
    inbox.add(() -> changed(member, change));
  }

  boolean lostOneBeforeItsStart() {
    return lostOneBeforeItsStart;
  }

  /** The numbers that were given out, in order. Any thread may ask. */
  List<Integer> numbers() {
    return List.copyOf(registrations.keySet());
  }

  Hello helloOf(int node) {
    return registration(node).hello;
  }

  /** Puts a node out of the cluster for good, and tells it why, if it still hears. */
  void dismiss(int node, String reason) {
    reception.console.tell().accept("warning: " + name(node) + " was turned away: " + reason);
    Registration dismissed = registration(node);
    dismissed.state = State.LOST;
    farewell(dismissed.channel, reason);
  }

  /** Gives up on a node that has fallen silent. */
  void remove(int node) {
    lose(node, true);
  }

  /** The next event, if one comes within the timeout. */
  Optional<NodeEvent> poll(Duration timeout) {
    try {
      Runnable task = events.isEmpty() ? inbox.poll(timeout.toNanos(), TimeUnit.NANOSECONDS) : null;
      if (task != null) {
        task.run();
        lostOneBeforeItsStart =
            !numbersFixed && registrations.values().stream().anyMatch(this::isGone);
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
    reception.channel.send(channelOf(node), message);
  }

  /**
   * Ends the start-up, during which a new node may take the number of one that has left. From here
   * on only the same node, restarted, gets that number.
   */
  void fixNodeNumbers() {
    numbersFixed = true;
    lostOneBeforeItsStart = false;
    unreachable.forEach(this::removeIfUnregistered);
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
    if (!isOfThisBuild(hello)) {
      refuse(
          from,
          hello,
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
    // Akka itself replaces a member that comes back at the very same address.
    number
        .filter(registrations::containsKey)
        .ifPresent(node -> lose(node, !Member.addressOf(from).equals(registration(node).member)));
    if (number.isPresent()) {
      registrations.put(number.get(), new Registration(hello, from));
      admit();
    } else {
      refuse(
          from,
          hello,
          "the run has as many nodes as cluster.nodes asks for, which is "
              + reception.demand.teamSize()
              + (reception.reserved.isEmpty()
                  ? ""
                  : ", counting those kept for " + String.join(", ", reception.reserved.keySet())));
    }
  }

  /** Its own if the scenario names it, or else the first that is kept for no other. */
  private Optional<Integer> freeNumber(Hello hello) {
    Map<String, Integer> reserved = reception.reserved;
    List<String> names =
        List.of(hello.getHost(), hello.getMachine(), hello.getMachine().replaceFirst("\\..*", ""));
    Supplier<Stream<Integer>> open =
        () ->
            Stream.concat(
                names.stream().filter(reserved::containsKey).map(reserved::get),
                Stream.iterate(
                        1,
                        node -> node > 0 && node <= reception.demand.teamSize(),
                        node -> node + 1)
                    .filter(node -> !reserved.containsValue(node)));
    return open.get()
        .filter(node -> !registrations.containsKey(node))
        .findFirst()
        .or(
            () ->
                open.get().filter(node -> !numbersFixed && isGone(registration(node))).findFirst());
  }

  private boolean isGone(Registration registration) {
    return registration.state == State.LOST || unreachable.contains(registration.member);
  }

  /**
   * Removes an unreachable member that is none of the run's nodes. While any member is unreachable,
   * Akka's cluster cannot agree on changes of membership.
   */
  private void removeIfUnregistered(String address) {
    if (numbersFixed
        && !reception.belongsElsewhere(address, this)
        && find(registration ->
                registration.state != State.LOST && registration.member.equals(address))
            .isEmpty()) {
      reception.member.remove(address);
    }
  }

  private void refuse(String from, Hello hello, String reason) {
    reception.console.tell().accept("warning: " + hello.getHost() + " was turned away: " + reason);
    farewell(from, reason);
  }

  private void farewell(String node, String reason) {
    reception.forget(node);
    reception.channel.send(
        node,
        Control.newBuilder().setShutdown(reason),
        () -> reception.member.remove(Member.addressOf(node)));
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
    reception.console.tell().accept(name(node) + " has fallen silent.");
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
                reception
                    .demand
                    .experiment()
                    .filter(unused -> registration.hello.getRemote())
                    .map(it -> new ScenarioSender(it, reception.launcher.sharesFiles())));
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
      reception.channel.send(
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
      reception.channel.forget(registration.channel);
      reception.forget(registration.channel);
      if (remove) {
        reception.member.remove(registration.member);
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
