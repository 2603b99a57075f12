package org.hoardlab.emulation.node;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.hoardlab.emulation.cluster.Courier;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Fault;
import org.hoardlab.protocol.control.Finished;
import org.hoardlab.protocol.control.Hello;
import org.hoardlab.protocol.control.Mark;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.run.World;
import org.jspecify.annotations.Nullable;

/** Offers a cluster member to an orchestrator, and does as that says until it is sent away. */
public final class Node implements AutoCloseable {
  /** The name of the orchestrator's courier. */
  public static final String ORCHESTRATOR = "orchestrator";

  private final Member member;
  private final String orchestrator;
  private final Path folder;
  private final Function<Prepare, World> worlds;
  private final Courier courier;
  private final CompletableFuture<String> dismissal = new CompletableFuture<>();

  /** For the orders that take long, so that the courier stays free. */
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "hoardlab-node"));

  private volatile @Nullable Stage stage;

  /**
   * Joins the orchestrator's cluster.
   *
   * @param orchestrator the address of its member
   * @param folder where stations keep their journals, which a node that is started again finds
   *     there
   */
  public Node(
      Member member,
      String orchestrator,
      Hello hello,
      Path folder,
      Function<Prepare, World> worlds) {
    this.member = member;
    this.orchestrator = Courier.pathOf(orchestrator, ORCHESTRATOR);
    this.folder = folder;
    this.worlds = worlds;
    courier = new Courier(member, "node-" + UUID.randomUUID(), this::received);
    member.join(orchestrator);
    report(Control.newBuilder().setHello(hello));
  }

  /** Completes when the orchestrator sends the node away, with the reason if it is a bad one. */
  public CompletableFuture<String> dismissal() {
    return dismissal;
  }

  @Override
  public void close() {
    work(0, this::strike);
    worker.shutdown();
    try {
      worker.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  Member member() {
    return member;
  }

  Courier courier() {
    return courier;
  }

  Path folder() {
    return folder;
  }

  void report(Control.Builder message) {
    courier.send(orchestrator, message);
  }

  void fault(int trial, Throwable fault) {
    StringWriter trace = new StringWriter();
    fault.printStackTrace(new PrintWriter(trace));
    report(
        Control.newBuilder()
            .setTrial(trial)
            .setFault(
                Fault.newBuilder()
                    .setMessage(Objects.requireNonNullElse(fault.getMessage(), fault.toString()))
                    .setTrace(trace.toString())));
  }

  private void received(String from, Control message) {
    Stage current = stage;
    int trial = message.getTrial();
    if (message.hasPrepare()) {
      work(trial, () -> prepare(trial, message.getPrepare()));
    } else if (message.hasFinish()) {
      work(trial, () -> finish(trial));
    } else if (message.hasDismissal()) {
      dismissal.complete(message.getDismissal());
    } else if (current != null && current.trial() == trial) {
      play(current, message);
    }
  }

  private void play(Stage current, Control message) {
    switch (message.getKindCase()) {
      case ENVELOPE -> current.deliver(message.getEnvelope());
      case ROSTER -> current.follow(message.getRoster());
      case PROBE -> current.clock().probe();
      case JUMP -> {
        current.clock().time().set(message.getJump());
        report(Control.newBuilder().setTrial(current.trial()).setJumped(Mark.getDefaultInstance()));
      }
      case GO -> current.clock().release();
      default ->
          fault(current.trial(), new IllegalArgumentException("a node cannot take " + message));
    }
  }

  private void prepare(int trial, Prepare orders) throws IOException {
    strike();
    Stage next = new Stage(this, trial, orders, worlds.apply(orders));
    stage = next;
    report(Control.newBuilder().setTrial(trial).setReady(next.populate()));
  }

  private void finish(int trial) throws IOException {
    Stage current = stage;
    Finished finished = current == null ? Finished.getDefaultInstance() : current.finish();
    report(Control.newBuilder().setTrial(trial).setFinished(finished));
  }

  /** Waits for the next trial or the end, as other nodes' devices may be finishing transfers. */
  private void strike() throws IOException {
    Stage old = stage;
    stage = null;
    if (old != null) {
      old.close();
    }
  }

  private interface Job {
    void run() throws IOException;
  }

  private void work(int trial, Job job) {
    worker.execute(
        () -> {
          try {
            job.run();
          } catch (IOException | RuntimeException | OutOfMemoryError e) {
            fault(trial, e);
          }
        });
  }
}
