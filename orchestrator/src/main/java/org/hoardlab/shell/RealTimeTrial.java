package org.hoardlab.shell;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hoardlab.link.shaper.Lateness;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.SocketLoop;
import org.hoardlab.programs.ProgramPlane;
import org.hoardlab.programs.linux.TerminalJob;
import org.hoardlab.programs.packet.Router;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.Closer;
import org.hoardlab.run.Futures;
import org.hoardlab.run.World;
import org.hoardlab.sim.ModelAgents;
import org.jspecify.annotations.Nullable;

/** One trial whose agents, links and packets all run on one thread, by the wall clock. */
final class RealTimeTrial {
  /** The period of a timer that measures the thread's lag even when there are no packets. */
  private static final Duration HEARTBEAT = Duration.ofMillis(20);

  private final World world;
  private final Recorder recorder;
  private final ProgramPlane.ProgramFiles files;

  /**
   * Completes with the reason why the trial was cut short, or with none when all devices are done.
   */
  private final CompletableFuture<Optional<String>> ended = new CompletableFuture<>();

  private volatile ScenarioTime wallClock = new ScenarioTime(() -> 0, 1);
  private volatile @Nullable ProgramPlane running;
  private @Nullable ModelAgents agents;

  RealTimeTrial(World world, Recorder recorder, ProgramPlane.ProgramFiles files) {
    this.world = world;
    this.recorder = recorder;
    this.files = files;
  }

  TrialEnd run() throws IOException {
    long began = System.nanoTime();
    ScenarioTime time = new ScenarioTime(() -> wallClock.now(), 1);
    try (Closer parts = new Closer();
        SocketLoop loop = new SocketLoop(time)) {
      ProgramPlane plane =
          new ProgramPlane(
              world,
              new ProgramPlane.Node(
                  loop,
                  time,
                  (link, device) -> requireNonNull(agents).link(link).addClient(),
                  Router.Peers.NONE,
                  recorder,
                  files));
      parts.add(plane);
      loop.onFailure(ended::completeExceptionally);
      plane.start(cause -> ended.complete(Optional.of(cause)), ended::isDone);
      ModelAgents made = new ModelAgents(world, device -> prepare(plane, device, loop));
      agents = made;
      // The agents start while the clock is held at 0, so that class loading does not count as lag.
      loop.run(
          () -> {
            made.runOn(loop.clock(), recorder);
            loop.clock().at(0, () -> loop.defer(() -> wallClock = ScenarioTime.steady(1)));
            beat(loop, made);
          });
      running = plane;

      Optional<String> abort = Futures.join(ended);
      Duration duration = Duration.ofNanos(time.now());
      Lateness lag = new Lateness(loop.lag(), 0);
      long dropped = plane.finish();
      loop.run(made::finish);

      List<String> objections = new ArrayList<>(abort.stream().toList());
      lag.excess()
          .ifPresent(
              excess ->
                  objections.add(
                      "this host could not keep up: it held up the link "
                          + excess
                          + "; free the host, or lower the link's rate"));
      if (dropped > 0) {
        objections.add(
            "the kernel dropped "
                + dropped
                + " packets outside the link model; free the host, or send more slowly");
      }
      return new TrialEnd(
          abort.isEmpty(),
          objections.isEmpty(),
          objections,
          duration,
          Duration.ofNanos(System.nanoTime() - began),
          TrialEnd.Lag.of(lag));
    }
  }

  /**
   * Passes a signal on to the command. Before the command has started, the signal ends the trial.
   */
  void signal(int number) {
    ProgramPlane plane = running;
    if (plane == null) {
      ended.complete(Optional.of("interrupted"));
    } else if (number != Signals.SIGINT || !TerminalJob.isInForeground()) {
      plane.signal(number);
    }
  }

  private static Program prepare(ProgramPlane plane, String device, SocketLoop loop) {
    try {
      return device.equals(ShellScenario.DEVICE)
          ? plane.addTerminalProgram(device, loop::execute)
          : plane.addProgram(device, loop::execute);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private void beat(SocketLoop loop, ModelAgents watched) {
    if (watched.areDone()) {
      ended.complete(Optional.empty());
    }
    loop.clock()
        .at(
            loop.clock().now() + HEARTBEAT.toNanos(),
            () -> {
              loop.noteLag();
              beat(loop, watched);
            });
  }
}
