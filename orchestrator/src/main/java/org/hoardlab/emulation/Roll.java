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
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hoardlab.emulation.cluster.Courier;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.Node;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Hello;

/** The orchestrator's view of its nodes, which go by number, and its mail from them. */
final class Roll {
  /** Something that a node said or that happened to it. */
  sealed interface News {
    record Said(int node, Control message) implements News {}

    /** It is a member of the cluster, for the first time or again. */
    record Came(int node) implements News {}

    record Lost(int node) implements News {}
  }

  /** The identity of the node in the orchestrator's own member, which gets number 0. */
  static final String OWN = "orchestrator";

  private static final class Seat {
    final Hello hello;
    final String courier;
    boolean present;
    boolean lost;

    Seat(Hello hello, String courier) {
      this.hello = hello;
      this.courier = courier;
    }
  }

  private final Member member;
  private final int nodes;
  private final Courier courier;
  private final BlockingQueue<Runnable> mail = new LinkedBlockingQueue<>();
  private final Deque<News> news = new ArrayDeque<>();
  private final Map<Integer, Seat> seats = new TreeMap<>();
  private final Set<String> members = new HashSet<>();

  /**
   * Is used by one thread.
   *
   * @param nodes how many there are besides the orchestrator's own
   */
  Roll(Member member, int nodes) {
    this.member = member;
    this.nodes = nodes;
    courier =
        new Courier(
            member, Node.ORCHESTRATOR, (from, message) -> mail.add(() -> read(from, message)));
    member.watch(
        new Member.Watcher() {
          @Override
          public void up(String address) {
            mail.add(() -> memberUp(address));
          }

          @Override
          public void gone(String address) {
            mail.add(() -> memberGone(address));
          }
        });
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

  /** How many nodes are still to come, the orchestrator's own included. */
  int missing() {
    return nodes + 1 - (int) seats.values().stream().filter(seat -> seat.present).count();
  }

  boolean isPresent(int node) {
    return seats.containsKey(node) && seat(node).present;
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

  /** Sends every node away, and waits a moment for them to hear it. */
  void dismiss() {
    List<CompletableFuture<Boolean>> heard = new ArrayList<>();
    for (Seat seat : seats.values()) {
      CompletableFuture<Boolean> settled = new CompletableFuture<>();
      courier.send(
          seat.courier, Control.newBuilder().setDismissal(""), () -> settled.complete(true));
      heard.add(settled.completeOnTimeout(false, 2, TimeUnit.SECONDS));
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
      find(seat -> seat.present && seat.courier.equals(from))
          .ifPresent(node -> news.add(new News.Said(node, message)));
    }
  }

  /** A node that is started again takes its old number, even before it was missed. */
  private void greet(String from, Hello hello) {
    Optional<Integer> old = find(seat -> seat.hello.getIdentity().equals(hello.getIdentity()));
    old.ifPresent(
        node -> lose(node, !Member.addressOf(from).equals(Member.addressOf(courierOf(node)))));
    Optional<Integer> number =
        hello.getIdentity().equals(OWN)
            ? Optional.of(0)
            : old.or(
                () ->
                    IntStream.rangeClosed(1, nodes)
                        .boxed()
                        .filter(node -> !seats.containsKey(node))
                        .findFirst());
    if (number.isPresent()) {
      seats.put(number.get(), new Seat(hello, from));
      admit();
    } else {
      courier.send(
          from,
          Control.newBuilder().setDismissal("the run has all of its " + nodes + " nodes already"));
    }
  }

  private void memberUp(String address) {
    members.add(address);
    admit();
  }

  private void admit() {
    seats.forEach(
        (node, seat) -> {
          if (!seat.present && !seat.lost && members.contains(Member.addressOf(seat.courier))) {
            seat.present = true;
            news.add(new News.Came(node));
          }
        });
  }

  private void memberGone(String address) {
    Optional<Integer> node =
        find(seat -> seat.present && Member.addressOf(seat.courier).equals(address));
    if (node.isPresent()) {
      lose(node.get(), true);
    } else if (members.remove(address)) {
      member.expel(address);
    }
  }

  /** Akka itself replaces a member that comes back at the very same address. */
  private void lose(int node, boolean expel) {
    Seat seat = seat(node);
    if (!seat.lost) {
      members.remove(Member.addressOf(seat.courier));
      courier.forget(seat.courier);
      if (expel) {
        member.expel(Member.addressOf(seat.courier));
      }
      seat.present = false;
      seat.lost = true;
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
