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
import org.hoardlab.protocol.control.Supply;
import org.hoardlab.scenario.Experiment;

/** The orchestrator's view of its nodes, which go by number, and its mail from them. */
final class NodeRegistry {
  /** Something that a node said or that happened to it. */
  sealed interface News {
    record Said(int node, Control message) implements News {}

    /** It is a member and has the scenario, for the first time or again. */
    record Came(int node) implements News {}

    /** It is dead, or else cut off. */
    record Silent(int node) implements News {}

    /** It was only cut off, and has lost nothing. */
    record Heard(int node) implements News {}

    /** Its process is gone for certain. */
    record Lost(int node) implements News {}
  }

  /** The identity of the node in the orchestrator's own member, which gets number 0. */
  static final String OWN = "orchestrator";

  private enum State {
    JOINING,
    RECEIVING,
    SEATED,
    LOST
  }

  private static final class Seat {
    final Hello hello;
    final String courier;
    final String member;
    State state = State.JOINING;

    Seat(Hello hello, String courier) {
      this.hello = hello;
      this.courier = courier;
      member = Member.addressOf(courier);
    }

    boolean isMember() {
      return state == State.RECEIVING || state == State.SEATED;
    }
  }

  private final Member member;
  private final int nodes;
  private final Optional<Experiment> experiment;
  private final Consumer<String> tell;
  private final ReliableChannel courier;
  private final BlockingQueue<Runnable> mail = new LinkedBlockingQueue<>();
  private final Deque<News> news = new ArrayDeque<>();
  private final Map<Integer, Seat> seats = new ConcurrentSkipListMap<>();
  private final Set<String> members = new HashSet<>();
  private final Set<String> silent = new HashSet<>();
  private boolean sealed;

  /**
   * Is used by one thread, but any may ask for a node's name and courier.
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
    courier =
        new ReliableChannel(
            member, Node.ORCHESTRATOR, (from, message) -> mail.add(() -> read(from, message)));
    member.watch((address, change) -> mail.add(() -> changed(address, change)));
  }

  /** The next news, if any comes in that time. */
  Optional<News> poll(Duration patience) {
    try {
      Runnable letter = news.isEmpty() ? mail.poll(patience.toNanos(), TimeUnit.NANOSECONDS) : null;
      if (letter != null) {
        letter.run();
      }
      return Optional.ofNullable(news.poll());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  /** Reads all the mail and drops the news, for one who will look at how things stand. */
  void catchUp() {
    while (!news.isEmpty() || !mail.isEmpty()) {
      poll(Duration.ZERO);
    }
  }

  /** Whether the node takes orders, though it may be silent. */
  boolean isSeated(int node) {
    return seats.containsKey(node) && seat(node).state == State.SEATED;
  }

  /** Whether it is neither there nor on its way in. */
  boolean isMissing(int node) {
    return !seats.containsKey(node) || !seat(node).isMember() || silent.contains(seat(node).member);
  }

  /** As in "node 2 (lab-7)". */
  String name(int node) {
    return "node " + node + " (" + seat(node).hello.getHost() + ")";
  }

  String courierOf(int node) {
    return seat(node).courier;
  }

  void send(int node, Control.Builder message) {
    courier.send(courierOf(node), message);
  }

  /** Until this is called, a newcomer can take the number of a node that has gone again. */
  void seal() {
    sealed = true;
    silent.forEach(this::expelIfStranger);
  }

  /** Sends every node away, and waits a moment for them to hear it. */
  void dismiss() {
    catchUp();
    List<CompletableFuture<Boolean>> heard = new ArrayList<>();
    for (Seat seat : seats.values()) {
      CompletableFuture<Boolean> settled = new CompletableFuture<>();
      courier.send(
          seat.courier, Control.newBuilder().setDismissal(""), () -> settled.complete(true));
      heard.add(settled.completeOnTimeout(false, 3, TimeUnit.SECONDS));
    }
    heard.forEach(CompletableFuture::join);
  }

  private Seat seat(int node) {
    return requireNonNull(seats.get(node));
  }

  private void read(String from, Control message) {
    if (message.hasHello()) {
      greet(from, message.getHello());
    } else {
      find(seat -> seat.state == State.SEATED && seat.courier.equals(from))
          .ifPresent(node -> news.add(new News.Said(node, message)));
    }
  }

  /** A node that is started again takes its old number, even before it was missed. */
  private void greet(String from, Hello hello) {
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
            : find(seat -> seat.hello.getIdentity().equals(hello.getIdentity()))
                .or(this::freeNumber);
    // Akka itself replaces a member that comes back at the very same address.
    number
        .filter(seats::containsKey)
        .ifPresent(node -> lose(node, !Member.addressOf(from).equals(seat(node).member)));
    if (number.isPresent()) {
      seats.put(number.get(), new Seat(hello, from));
      admit();
    } else {
      refuse(from, hello, "the run has as many nodes as cluster.nodes asks for, which is " + nodes);
    }
  }

  private Optional<Integer> freeNumber() {
    return Stream.concat(
            numbers().filter(node -> !seats.containsKey(node)),
            numbers()
                .filter(
                    node ->
                        !sealed
                            && seats.containsKey(node)
                            && (seat(node).state == State.LOST
                                || silent.contains(seat(node).member))))
        .findFirst();
  }

  private Stream<Integer> numbers() {
    return IntStream.rangeClosed(1, nodes).boxed();
  }

  /** A silent member would keep the cluster from agreeing on anything. */
  private void expelIfStranger(String address) {
    if (sealed && find(seat -> seat.state != State.LOST && seat.member.equals(address)).isEmpty()) {
      member.expel(address);
    }
  }

  private void refuse(String from, Hello hello, String reason) {
    tell.accept("warning: " + hello.getHost() + " was turned away: " + reason);
    courier.send(
        from,
        Control.newBuilder().setDismissal(reason),
        () -> member.expel(Member.addressOf(from)));
  }

  private void changed(String address, Member.Change change) {
    Optional<Integer> node = find(seat -> seat.isMember() && seat.member.equals(address));
    switch (change) {
      case JOINED -> {
        members.add(address);
        admit();
      }
      case FELL_SILENT -> {
        silent.add(address);
        node.ifPresentOrElse(this::fellSilent, () -> expelIfStranger(address));
      }
      case HEARD_AGAIN -> {
        silent.remove(address);
        node.filter(this::isSeated).ifPresent(it -> news.add(new News.Heard(it)));
      }
      case EXPELLED -> {
        members.remove(address);
        silent.remove(address);
        node.ifPresent(it -> lose(it, false));
      }
    }
  }

  private void fellSilent(int node) {
    tell.accept(name(node) + " has fallen silent.");
    news.add(new News.Silent(node));
  }

  private void admit() {
    seats.forEach(
        (node, seat) -> {
          if (seat.state == State.JOINING && members.contains(seat.member)) {
            seat.state = State.RECEIVING;
            supply(
                node, seat, experiment.filter(unused -> seat.hello.getRemote()).map(Shipment::new));
          }
        });
  }

  /** One part is under way at a time, so that files of any size take little memory. */
  private void supply(int node, Seat seat, Optional<Shipment> shipment) {
    if (seat.state != State.RECEIVING) {
      return;
    }
    Optional<Supply> next = shipment.flatMap(Shipment::next);
    if (next.isPresent()) {
      courier.send(
          seat.courier,
          Control.newBuilder().setSupply(next.get()),
          () -> mail.add(() -> supply(node, seat, shipment)));
    } else {
      seat.state = State.SEATED;
      news.add(new News.Came(node));
    }
  }

  private void lose(int node, boolean expel) {
    Seat seat = seat(node);
    if (seat.state != State.LOST) {
      members.remove(seat.member);
      courier.forget(seat.courier);
      if (expel) {
        member.expel(seat.member);
      }
      seat.state = State.LOST;
      news.add(new News.Lost(node));
    }
  }

  private Optional<Integer> find(Predicate<Seat> test) {
    return seats.entrySet().stream()
        .filter(seat -> test.test(seat.getValue()))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
