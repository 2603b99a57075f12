package org.hoardlab.programs;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hoardlab.programs.linux.Job;
import org.hoardlab.programs.linux.Listener;
import org.hoardlab.programs.linux.NetworkStack;
import org.hoardlab.scenario.ServerHost;
import org.hoardlab.units.Unit;

/** The command of a server, from its start to the end of the trial. */
final class ServerProgram {
  private static final Duration POLL = Duration.ofMillis(10);

  private final ServerHost server;
  private final NetworkStack network;
  private final Job job;
  private final CompletableFuture<Integer> exit;
  private final long started = System.nanoTime();
  private volatile boolean stopping;

  /** Starts the job. */
  ServerProgram(ServerHost server, NetworkStack network, Job job) {
    this.server = server;
    this.network = network;
    this.job = job;
    exit = job.start();
  }

  /** Waits until the server listens on a port that devices can reach, or throws with the remedy. */
  void awaitListening(BooleanSupplier cancelled) throws IOException {
    while (true) {
      int status = exit.getNow(0);
      List<Listener> listeners = network.namespace().call(Listener::all);
      for (Listener listener : listeners) {
        if (server.forward().contains(listener.port())) {
          throw failure(
              "listens on port "
                  + listener.port()
                  + ", which is in use for forward; change one of the two");
        }
      }
      if (listeners.stream().anyMatch(listener -> !listener.onLoopback())) {
        return;
      } else if (status != 0) {
        throw failure(ExitStatus.describe(status, job));
      } else if (exit.isDone() && !job.isAlive()) {
        throw failure("ended without listening on a port" + ExitStatus.printedBy(job));
      } else if (System.nanoTime() - started > server.startup().toNanos()) {
        throw failure(neverListened(listeners));
      } else if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException(
            "interrupted while waiting for the server " + server.name());
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  /**
   * Tells the listener if the server fails before it is stopped. An exit with status 0 is no
   * failure.
   */
  void whenDead(Consumer<String> listener) {
    var unused =
        exit.thenAccept(
            status -> {
              if (status != 0 && !stopping) {
                listener.accept(
                    "the server "
                        + server.name()
                        + " died: it "
                        + ExitStatus.describe(status, job));
              }
            });
  }

  CompletableFuture<?> stop() {
    stopping = true;
    return job.stop();
  }

  private String neverListened(List<Listener> onLoopback) {
    if (!onLoopback.isEmpty()) {
      return "listens on port %d of its loopback only, which no device reaches; have it listen on 0.0.0.0"
          .formatted(onLoopback.get(0).port());
    }
    return "did not listen on any TCP or UDP port within %s; check its command, or raise servers.%s.startup%s"
        .formatted(
            Unit.TIME.format(server.startup().toNanos()), server.name(), ExitStatus.printedBy(job));
  }

  private IOException failure(String cause) {
    return new IOException("the server " + server.name() + " " + cause);
  }
}
