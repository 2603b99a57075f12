package org.hoardlab.emulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.commons.io.file.PathUtils;
import org.hoardlab.protocol.control.Assignment;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Outcome;
import org.hoardlab.report.Results;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.run.Backend;
import org.hoardlab.run.Closer;
import org.hoardlab.run.Descriptions;
import org.hoardlab.run.RunOptions;
import org.hoardlab.run.TrialQueue;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Experiment;

/**
 * A simulated run whose trials are distributed over this host's threads and any nodes that join.
 * Nodes may join and leave at any time. A node sends a trial's files only when the trial is
 * complete, so a lost node leaves no partial results.
 */
public final class SharedSweep implements Backend {
  private static final Duration POLL = Duration.ofMillis(50);

  private static final int MOST_IN_RESERVE = 8;

  private final Backend own;
  private final List<String> labels;
  private final ClusterController controller;
  private final NodeRegistry registry;

  /** Launches the nodes. Closing the sweep closes the launcher. */
  public SharedSweep(Backend own, Experiment experiment, NodeLauncher launcher, Console console)
      throws IOException {
    this.own = own;
    labels =
        Descriptions.of(experiment, "sim", own.shaper(), 1).trials().stream()
            .map(TrialId::label)
            .toList();
    controller =
        new ClusterController(
            launcher,
            new ClusterController.Demand(Integer.MAX_VALUE, 1, Map.of(), Optional.of(experiment)),
            console);
    registry = controller.team(0);
    registry.fixNodeNumbers();
    try (Closer failed = new Closer()) {
      failed.add(controller::close);
      controller.launch(
          launcher.hosts() == NodeLauncher.ANY_NUMBER ? 0 : launcher.hosts(),
          (setup, plugins) -> {
            throw new IllegalStateException("nothing is emulated");
          });
      failed.move();
    }
  }

  @Override
  public String shaper() {
    return own.shaper();
  }

  @Override
  public int parallelism() {
    return own.parallelism();
  }

  @Override
  public TrialEnd run(int index, World world, TrialSink sink) {
    return own.run(index, world, sink);
  }

  @Override
  public List<NodeLoad> nodes() {
    return controller.loads();
  }

  @Override
  public void share(TrialQueue queue, Results results, RunOptions options) {
    Dispatcher dispatcher = new Dispatcher(queue, results, options);
    NodeLauncher launcher = controller.launcher;
    int ended = 0;
    for (long lastWorked = System.nanoTime(); !queue.isOver(); ) {
      try {
        launcher.check();
      } catch (IOException e) {
        ended++;
        if (!queue.isOver()) {
          tell("warning: " + e.getMessage());
        }
      }
      registry.poll(POLL).ifPresent(dispatcher::handle);
      dispatcher.dispatch();
      lastWorked =
          own.parallelism() > 0 || !dispatcher.byNode.isEmpty() ? System.nanoTime() : lastWorked;
      if (!queue.isOver()
          && ((own.parallelism() == 0 && ended == launcher.hosts())
              || System.nanoTime() - lastWorked > launcher.joinTimeout().toNanos())) {
        throw new IllegalStateException("no node is there to run the trials; " + launcher.advice());
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (own) {
      controller.close();
    }
  }

  private void tell(String line) {
    controller.console.tell().accept(line);
  }

  /**
   * A node's trials in order of assignment, and the files received so far for its next completed
   * trial.
   */
  private record Assigned(int threads, Set<Integer> trials, ReceivedFiles files) {}

  private final class Dispatcher {
    final Map<Integer, Assigned> byNode = new TreeMap<>();
    private final Set<Integer> failedOnce = new HashSet<>();
    private final TrialQueue queue;
    private final Results results;
    private final RunOptions options;

    Dispatcher(TrialQueue queue, Results results, RunOptions options) {
      this.queue = queue;
      this.results = results;
      this.options = options;
    }

    /**
     * Assigns trials to the nodes. While many trials are waiting, each node gets a backlog, so that
     * its threads never idle between trials.
     */
    void dispatch() {
      int reserve = Math.min(MOST_IN_RESERVE, queue.waiting() / (8 * byNode.size() + 1));
      byNode.forEach(
          (node, assigned) -> {
            while (assigned.trials.size() < assigned.threads + reserve) {
              OptionalInt next = queue.poll();
              if (next.isEmpty()) {
                return;
              }
              assigned.trials.add(next.getAsInt());
              registry.send(
                  node,
                  Control.newBuilder()
                      .setAssignment(
                          Assignment.newBuilder()
                              .setNumber(next.getAsInt())
                              .setSaveState(options.stateFolder().isPresent())
                              .setPluginTimeout(options.pluginTimeout().toNanos())));
            }
          });
    }

    void handle(NodeEvent event) {
      if (event instanceof NodeEvent.Registered registered) {
        controller.launcher.joined(registry.name(registered.node()));
        byNode.put(
            registered.node(),
            new Assigned(
                registry.helloOf(registered.node()).getCores(),
                new LinkedHashSet<>(),
                new ReceivedFiles(controller.folder.resolve(UUID.randomUUID().toString()))));
      } else if (event instanceof NodeEvent.Unreachable unreachable) {
        registry.remove(unreachable.node());
      } else if (event instanceof NodeEvent.Lost lost) {
        takeBack(lost.node());
      } else if (event instanceof NodeEvent.Received received
          && byNode.containsKey(received.node())) {
        try {
          receive(received.node(), byNode.get(received.node()), received.message());
        } catch (IOException e) {
          throw new UncheckedIOException(
              "cannot store the results of " + registry.name(received.node()) + ": " + e, e);
        }
      }
    }

    private void receive(int node, Assigned assigned, Control message) throws IOException {
      Outcome outcome = message.getOutcome();
      if (message.hasResultPart()) {
        assigned.files.append(message.getResultPart());
      } else if (message.hasFailure() || outcome.hasFailure()) {
        fail(
            node,
            assigned,
            message.hasFailure() ? message.getFailure().getMessage() : outcome.getFailure());
      } else if (assigned.trials.contains(outcome.getNumber())) {
        if (outcome.getShare() == 1) {
          adopt(assigned, outcome.getNumber());
        }
        options
            .progress()
            .advance(outcome.getNumber(), labels.get(outcome.getNumber() - 1), outcome.getShare());
      }
    }

    private void adopt(Assigned assigned, int number) throws IOException {
      Path state = assigned.files.folder().resolve("state");
      if (options.stateFolder().isPresent() && Files.exists(state)) {
        PathUtils.copyDirectory(
            state,
            Files.createDirectories(options.stateFolder().get()),
            StandardCopyOption.REPLACE_EXISTING);
        PathUtils.deleteDirectory(state);
      }
      results.adopt(number, assigned.files.folder().resolve("results"));
      assigned.trials.remove(number);
      queue.end();
    }

    /**
     * Dismisses the node and requeues its trials, since the node may be at fault. A trial that was
     * running during two failures is assumed to fail anywhere, and ends the run.
     */
    private void fail(int node, Assigned assigned, String cause) {
      List<Integer> underWay = assigned.trials.stream().limit(assigned.threads).toList();
      if (!Collections.disjoint(failedOnce, underWay)) {
        throw new IllegalStateException(registry.name(node) + " failed: " + cause);
      }
      failedOnce.addAll(underWay);
      registry.dismiss(node, cause);
      takeBack(node);
    }

    private void takeBack(int node) {
      Assigned assigned = byNode.remove(node);
      if (assigned != null && !assigned.trials.isEmpty()) {
        tell(registry.name(node) + " is gone; its trials run again elsewhere.");
        assigned.trials.forEach(queue::giveBack);
      }
    }
  }
}
