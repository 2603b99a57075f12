package org.hoardlab.emulation.node;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.cluster.ReliableChannel;
import org.hoardlab.link.shaper.NetemShaper;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.link.shaper.UserSpaceShaper;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Fault;
import org.hoardlab.protocol.control.Finished;
import org.hoardlab.protocol.control.Hello;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Response;
import org.jspecify.annotations.Nullable;

/** Offers a cluster member to an orchestrator, and does as that says until it is sent away. */
public final class Node implements AutoCloseable {
  /** The name of the orchestrator's courier. */
  public static final String ORCHESTRATOR = "orchestrator";

  /** A station that is busy for longer, or has finished, keeps its last figures in a scrape. */
  private static final Duration SURVEY = Duration.ofSeconds(1);

  private final Member member;
  private final String orchestrator;
  private final boolean remote;
  private final Path journals;
  private final Worlds worlds;
  private final ReliableChannel courier;
  private final Queries queries = new Queries();
  private final NodeMetrics metrics = new NodeMetrics();
  private final CompletableFuture<String> dismissal = new CompletableFuture<>();

  /** For the orders that take long, so that the courier stays free. */
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "hoardlab-node"));

  private volatile @Nullable NodeTrial stage;
  private volatile @Nullable Duration timeout;

  /**
   * Joins the orchestrator's cluster.
   *
   * @param orchestrator the address of its member
   * @param folder of this node alone, where it finds its stations' journals if it is started again
   */
  public Node(Member member, String orchestrator, Hello hello, Path folder, Worlds worlds) {
    this.member = member;
    this.orchestrator = ReliableChannel.pathOf(orchestrator, ORCHESTRATOR);
    this.worlds = worlds;
    remote = hello.getRemote();
    journals = folder.resolve("journals");
    courier = new ReliableChannel(member, "node-" + UUID.randomUUID(), this::received);
    member.join(orchestrator);
    report(Control.newBuilder().setHello(hello));
  }

  /** Completes when the orchestrator sends the node away, with the reason if it is a bad one. */
  public CompletableFuture<String> dismissal() {
    return dismissal;
  }

  /** How long the orchestrator waits for this node if it falls silent, once a trial has said. */
  public Optional<Duration> timeout() {
    return Optional.ofNullable(timeout);
  }

  /** Asks the node that has that courier. */
  public CompletableFuture<Response> ask(String peer, Query.Builder query) {
    CompletableFuture<Response> response = queries.open(query);
    courier.send(peer, Control.newBuilder().setQuery(query));
    return response;
  }

  /** The node's metrics, in Prometheus's text format. */
  public CompletableFuture<String> scrape() {
    return CompletableFuture.supplyAsync(() -> Optional.ofNullable(stage))
        .thenCompose(current -> current.map(NodeTrial::survey).orElse(CompletableFuture.allOf()))
        .orTimeout(SURVEY.toMillis(), TimeUnit.MILLISECONDS)
        .handle((done, failure) -> metrics.text());
  }

  /** Ends the node's part in the trial. Its journals stay. */
  @Override
  public void close() {
    // A calibration would go on for minutes.
    worker.shutdownNow();
    try {
      worker.awaitTermination(10, TimeUnit.SECONDS);
      strike();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Shaper shaper(boolean netem, ScenarioTime time) {
    return netem ? NetemShaper.start("node", time) : new UserSpaceShaper(time);
  }

  /** Whether it is a process of its own. */
  boolean isRemote() {
    return remote;
  }

  Member member() {
    return member;
  }

  ReliableChannel courier() {
    return courier;
  }

  NodeMetrics metrics() {
    return metrics;
  }

  /** The folder for a trial's journals. Those of any earlier trial are of no more use. */
  Path journals(Prepare orders) throws IOException {
    Path folder = journals.resolve(UUID.fromString(orders.getToken()).toString());
    if (Files.exists(journals) && !Files.exists(folder)) {
      PathUtils.deleteDirectory(journals);
    }
    return Files.createDirectories(folder);
  }

  void report(Control.Builder message) {
    if (message.hasMeasurement()) {
      courier.sendUnhurried(orchestrator, message);
    } else {
      courier.send(orchestrator, message);
    }
  }

  void fault(int trial, Throwable fault) {
    StringWriter trace = new StringWriter();
    fault.printStackTrace(new PrintWriter(trace));
    report(
        Control.newBuilder()
            .setTrial(trial)
            .setFault(
                Fault.newBuilder().setMessage(Failures.message(fault)).setTrace(trace.toString())));
  }

  private void received(String from, Control message) {
    int trial = message.getTrial();
    try {
      switch (message.getKindCase()) {
        case SUPPLY -> worlds.take(message.getSupply());
        case PREPARE -> work(trial, () -> prepare(trial, message.getPrepare()));
        case FINISH -> work(trial, () -> finish(trial));
        case DISMISSAL -> dismissal.complete(message.getDismissal());
        case QUERY -> respond(from, message.getQuery());
        case RESPONSE -> queries.answered(message.getResponse());
        default ->
            Optional.ofNullable(stage)
                .filter(current -> current.trial() == trial)
                .ifPresent(current -> play(current, message));
      }
    } catch (RuntimeException | Error e) {
      fault(trial, e);
    }
  }

  private void play(NodeTrial current, Control message) {
    switch (message.getKindCase()) {
      case ENVELOPE -> current.deliver(message.getEnvelope());
      case ROSTER -> current.follow(message.getRoster());
      case PROBE -> current.clock().probe();
      case JUMP -> current.jump(message.getJump());
      case GO -> current.go();
      default -> throw new IllegalArgumentException("a node cannot take " + message);
    }
  }

  private void respond(String peer, Query query) {
    var unused =
        CompletableFuture.completedFuture(query)
            .thenCompose(this::answer)
            .exceptionally(
                failure ->
                    Response.newBuilder()
                        .setFailure(
                            Failures.message(
                                Objects.requireNonNullElse(failure.getCause(), failure))))
            .thenAccept(
                response ->
                    courier.send(
                        peer, Control.newBuilder().setResponse(response.setId(query.getId()))));
  }

  private CompletableFuture<Response.Builder> answer(Query query) {
    return switch (query.getKindCase()) {
      case NETEM ->
          compute(
              () -> {
                shaper(true, ScenarioTime.steady(1)).close();
                return Response.newBuilder();
              });
      case METRICS -> scrape().thenApply(Response.newBuilder()::setText);
      case VIEW ->
          requireNonNull(stage)
              .view(query.getView())
              .thenApply(source -> Response.newBuilder().setText(source.name()));
      case CALIBRATE -> compute(() -> RemoteCalibration.answer(query.getCalibrate()));
      case KIND_NOT_SET -> throw new IllegalArgumentException("an empty query");
    };
  }

  private void prepare(int trial, Prepare orders) throws IOException {
    timeout = Duration.ofNanos(orders.getNodeTimeout());
    strike();
    PluginGuard plugins =
        new PluginGuard(Duration.ofNanos(orders.getPluginTimeout()), stuck -> fault(trial, stuck));
    NodeTrial next = new NodeTrial(this, trial, orders, worlds.of(orders, plugins));
    stage = next;
    report(Control.newBuilder().setTrial(trial).setReady(next.populate()));
  }

  private void finish(int trial) {
    NodeTrial current = stage;
    Finished finished = current == null ? Finished.getDefaultInstance() : current.finish();
    report(Control.newBuilder().setTrial(trial).setFinished(finished));
  }

  /** Waits for the next trial or the end, as other nodes' devices may be finishing transfers. */
  private void strike() throws IOException {
    NodeTrial old = stage;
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
          } catch (IOException | RuntimeException | Error e) {
            fault(trial, e);
          }
        });
  }

  private <T> CompletableFuture<T> compute(Callable<T> task) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return task.call();
          } catch (Exception e) {
            throw new CompletionException(e);
          }
        },
        worker);
  }
}
