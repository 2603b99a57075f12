package org.hoardlab.emulation.node;

import static java.util.Objects.requireNonNull;

import akka.actor.Cancellable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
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
import java.util.function.Consumer;
import org.hoardlab.emulation.cluster.Failures;
import org.hoardlab.emulation.cluster.HostSockets;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.cluster.ReliableChannel;
import org.hoardlab.emulation.node.monitoring.NodeMetrics;
import org.hoardlab.link.shaper.NetemShaper;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.link.shaper.UserSpaceShaper;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.protocol.control.Assignment;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Failure;
import org.hoardlab.protocol.control.Finished;
import org.hoardlab.protocol.control.Hello;
import org.hoardlab.protocol.control.Load;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Response;
import org.jspecify.annotations.Nullable;

/**
 * A node of the testbed: it joins an orchestrator, and carries out its commands until it is told to
 * shut down.
 */
public final class Node implements AutoCloseable {
  /** The actor name of the orchestrator's channel. It must stay the same in all versions. */
  public static final String ORCHESTRATOR = "orchestrator";

  /**
   * How long a scrape waits for the stations' metrics. A station that is busy for longer, or has
   * finished, keeps its previous values.
   */
  private static final Duration SCRAPE_TIMEOUT = Duration.ofSeconds(1);

  private static final Duration LOAD_PAUSE = Duration.ofSeconds(1);

  private final Member member;
  private final String orchestrator;
  private final Hello hello;
  private final HostSockets sockets;
  private final Path folder;
  private final Cancellable loadReports;
  private final WorldSource worlds;
  private final ReliableChannel channel;
  private final Queries queries = new Queries();
  private final NodeMetrics metrics = new NodeMetrics();
  private final CompletableFuture<String> shutdown = new CompletableFuture<>();

  /** Runs the commands that take long, so that the channel's thread stays free. */
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "hoardlab-node"));

  private volatile @Nullable NodeTrial currentTrial;
  private volatile @Nullable Duration timeout;
  private volatile @Nullable SweepWork sweep;

  /**
   * Joins the orchestrator's cluster.
   *
   * @param orchestrator the Akka address of the orchestrator's member
   * @param folder this node's private folder, in which a restarted node finds its stations'
   *     journals
   */
  public Node(
      Member member,
      HostSockets sockets,
      String orchestrator,
      Hello hello,
      Path folder,
      WorldSource worlds) {
    this.member = member;
    this.orchestrator = ReliableChannel.pathOf(orchestrator, ORCHESTRATOR);
    this.worlds = worlds;
    this.hello = hello;
    this.sockets = sockets;
    this.folder = folder;
    channel = new ReliableChannel(member, "node-" + UUID.randomUUID(), this::received);
    member.join(orchestrator);
    report(Control.newBuilder().setHello(hello));
    LoadMeter meter = new LoadMeter(hello.getCores());
    loadReports =
        member
            .system()
            .scheduler()
            .scheduleWithFixedDelay(
                LOAD_PAUSE, LOAD_PAUSE, () -> reportLoad(meter), member.system().dispatcher());
  }

  /**
   * Completes when the orchestrator tells the node to shut down. The result is the reason if the
   * node was refused, or empty if the run is over.
   */
  public CompletableFuture<String> shutdown() {
    return shutdown;
  }

  /**
   * How long the orchestrator waits for this node while it is unreachable; empty before the first
   * trial.
   */
  public Optional<Duration> timeout() {
    return Optional.ofNullable(timeout);
  }

  /** Sends a query to the node whose channel has that path. */
  public CompletableFuture<Response> ask(String peer, Query.Builder query) {
    return ask(peer, query, earlier -> {});
  }

  /** Sends a query that has several responses. The result is the last response. */
  CompletableFuture<Response> ask(String peer, Query.Builder query, Consumer<Response> earlier) {
    CompletableFuture<Response> response = queries.open(query, earlier);
    channel.send(peer, Control.newBuilder().setQuery(query));
    return response;
  }

  /** The node's metrics, in Prometheus's text format. */
  public CompletableFuture<String> scrape() {
    return CompletableFuture.supplyAsync(() -> Optional.ofNullable(currentTrial))
        .thenCompose(
            current -> current.map(NodeTrial::updateMetrics).orElse(CompletableFuture.allOf()))
        .orTimeout(SCRAPE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
        .handle((done, failure) -> metrics.text());
  }

  /** Ends the node's part in the trial. The journals are kept. */
  @Override
  public void close() {
    loadReports.cancel();
    // Interrupts the worker, since a calibration would go on for minutes.
    worker.shutdownNow();
    try {
      worker.awaitTermination(10, TimeUnit.SECONDS);
      Optional.ofNullable(sweep).ifPresent(SweepWork::close);
      closeTrial();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Shaper shaper(boolean netem, ScenarioTime time) {
    return netem ? NetemShaper.start("node", time) : new UserSpaceShaper(time);
  }

  /** Whether the node runs in its own process. */
  boolean isRemote() {
    return hello.getRemote();
  }

  HostSockets sockets() {
    return sockets;
  }

  Member member() {
    return member;
  }

  ReliableChannel channel() {
    return channel;
  }

  NodeMetrics metrics() {
    return metrics;
  }

  Path journalFolder() {
    return folder.resolve("journals");
  }

  void report(Control.Builder message) {
    if (message.hasMeasurement()) {
      channel.sendBatched(orchestrator, message);
    } else {
      channel.send(orchestrator, message);
    }
  }

  /** Sends a message to the orchestrator. The result completes when the message is acknowledged. */
  CompletableFuture<Boolean> reportWithAck(Control.Builder message) {
    CompletableFuture<Boolean> taken = new CompletableFuture<>();
    channel.send(orchestrator, message, () -> taken.complete(true));
    return taken;
  }

  private void reportLoad(LoadMeter meter) {
    Load.Builder load =
        Load.newBuilder().setBusy(meter.busy(Optional.ofNullable(sweep).map(SweepWork::process)));
    Optional.ofNullable(currentTrial).map(NodeTrial::lag).ifPresent(load::setLag);
    channel.sendBatched(orchestrator, Control.newBuilder().setLoad(load));
  }

  void reportFailure(int trial, Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    report(
        Control.newBuilder()
            .setTrial(trial)
            .setFailure(
                Failure.newBuilder()
                    .setMessage(Failures.message(failure))
                    .setTrace(trace.toString())));
  }

  private void received(String from, Control message) {
    int trial = message.getTrial();
    try {
      switch (message.getKindCase()) {
        case SCENARIO_DATA -> worlds.take(message.getScenarioData());
        case PREPARE -> onWorker(trial, () -> prepare(trial, message.getPrepare()));
        case ASSIGNMENT -> onWorker(trial, () -> simulate(message.getAssignment()));
        case FINISH -> onWorker(trial, () -> finish(trial));
        case SHUTDOWN -> shutdown.complete(message.getShutdown());
        case QUERY -> respond(from, message.getQuery());
        case RESPONSE -> queries.answered(message.getResponse());
        default ->
            Optional.ofNullable(currentTrial)
                .filter(current -> current.trial() == trial)
                .ifPresent(current -> passToTrial(current, message));
      }
    } catch (RuntimeException | Error e) {
      reportFailure(trial, e);
    }
  }

  private void passToTrial(NodeTrial current, Control message) {
    switch (message.getKindCase()) {
      case ENVELOPE -> current.deliver(message.getEnvelope());
      case PEER_LIST -> current.setPeers(message.getPeerList());
      case PROBE -> current.clock().probe();
      case JUMP -> current.jump(message.getJump());
      case RESUME -> current.resume();
      default -> throw new IllegalArgumentException("a node cannot take " + message);
    }
  }

  private void respond(String peer, Query query) {
    Consumer<Response.Builder> send =
        response ->
            channel.send(peer, Control.newBuilder().setResponse(response.setId(query.getId())));
    var unused =
        CompletableFuture.completedFuture(query)
            .thenCompose(asked -> answer(asked, earlier -> send.accept(earlier.setMore(true))))
            .exceptionally(
                failure ->
                    Response.newBuilder()
                        .setFailure(
                            Failures.message(
                                Objects.requireNonNullElse(failure.getCause(), failure))))
            .thenAccept(send);
  }

  private CompletableFuture<Response.Builder> answer(
      Query query, Consumer<Response.Builder> earlier) {
    return switch (query.getKindCase()) {
      case NETEM ->
          compute(
              () -> {
                shaper(true, ScenarioTime.steady(1)).close();
                return Response.newBuilder();
              });
      case METRICS -> scrape().thenApply(Response.newBuilder()::setText);
      case VIEW -> requireNonNull(currentTrial).view(query.getView(), earlier);
      case CALIBRATE -> compute(() -> RemoteCalibration.answer(query.getCalibrate()));
      case KIND_NOT_SET -> throw new IllegalArgumentException("an empty query");
    };
  }

  private void prepare(int trial, Prepare setup) throws IOException {
    timeout = Duration.ofNanos(setup.getNodeTimeout());
    closeTrial();
    PluginGuard plugins =
        new PluginGuard(
            Duration.ofNanos(setup.getPluginTimeout()), stuck -> reportFailure(trial, stuck));
    NodeTrial next = new NodeTrial(this, trial, setup, worlds.of(setup, plugins));
    currentTrial = next;
    report(Control.newBuilder().setTrial(trial).setReady(next.createAgents()));
  }

  private void simulate(Assignment assignment) throws IOException {
    SweepWork work =
        sweep != null
            ? sweep
            : new SweepWork(this, hello, folder.resolve("sweep"), worlds.yaml(), assignment);
    sweep = work;
    work.run(assignment);
  }

  private void finish(int trial) throws IOException {
    NodeTrial current = currentTrial;
    Finished finished = current == null ? Finished.getDefaultInstance() : current.finish();
    report(Control.newBuilder().setTrial(trial).setFinished(finished));
  }

  /**
   * Closes the last trial. Closing is deferred until the next trial or the end of the run, since
   * other nodes' devices may still be finishing transfers.
   */
  private void closeTrial() throws IOException {
    NodeTrial old = currentTrial;
    currentTrial = null;
    if (old != null) {
      old.close();
    }
  }

  private interface IoTask {
    void run() throws IOException;
  }

  private void onWorker(int trial, IoTask task) {
    worker.execute(
        () -> {
          try {
            task.run();
          } catch (IOException | RuntimeException | Error e) {
            reportFailure(trial, e);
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
