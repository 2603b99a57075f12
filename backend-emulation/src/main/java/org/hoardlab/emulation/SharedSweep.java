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
 * A simulated run whose trials go to whatever nodes there are, besides this host's own threads.
 * Nodes come and go at any time. Each sends a trial's files once it is done, so one that is lost
 * leaves no trace in the results.
 */
public final class SharedSweep implements Backend {
  private static final Duration POLL = Duration.ofMillis(50);

  private static final int MOST_IN_RESERVE = 8;

  private final Backend own;
  private final List<String> labels;
  private final Reception reception;
  private final NodeRegistry registry;

  /** Closing this closes the launcher. */
  public SharedSweep(Backend own, Experiment experiment, NodeLauncher launcher, Console console)
      throws IOException {
    this.own = own;
    labels =
        Descriptions.of(experiment, "sim", own.shaper(), 1).trials().stream()
            .map(TrialId::label)
            .toList();
    reception =
        new Reception(
            launcher,
            new Reception.Demand(Integer.MAX_VALUE, 1, Map.of(), Optional.of(experiment)),
            console);
    registry = reception.team(0);
    registry.fixNodeNumbers();
    try (Closer failed = new Closer()) {
      failed.add(reception::close);
      reception.launch(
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
    return reception.loads();
  }

  @Override
  public void share(TrialQueue queue, Results results, RunOptions options) {
    Dealer dealer = new Dealer(queue, results, options);
    NodeLauncher launcher = reception.launcher;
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
      registry.poll(POLL).ifPresent(dealer::handle);
      dealer.deal();
      lastWorked =
          own.parallelism() > 0 || !dealer.hands.isEmpty() ? System.nanoTime() : lastWorked;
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
      reception.close();
    }
  }

  private void tell(String line) {
    reception.console.tell().accept(line);
  }

  /**
   * A node's trials in the order dealt, and what has come of the files of the next that is done.
   */
  private record Hand(int threads, Set<Integer> trials, ReceivedFiles files) {}

  private final class Dealer {
    final Map<Integer, Hand> hands = new TreeMap<>();
    private final Set<Integer> failedOnce = new HashSet<>();
    private final TrialQueue queue;
    private final Results results;
    private final RunOptions options;

    Dealer(TrialQueue queue, Results results, RunOptions options) {
      this.queue = queue;
      this.results = results;
      this.options = options;
    }

    /**
     * While there are plenty, a node holds some trials in reserve, so that it never waits for the
     * next.
     */
    void deal() {
      int reserve = Math.min(MOST_IN_RESERVE, queue.waiting() / (8 * hands.size() + 1));
      hands.forEach(
          (node, hand) -> {
            while (hand.trials.size() < hand.threads + reserve) {
              OptionalInt next = queue.poll();
              if (next.isEmpty()) {
                return;
              }
              hand.trials.add(next.getAsInt());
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
        reception.launcher.joined(registry.name(registered.node()));
        hands.put(
            registered.node(),
            new Hand(
                registry.helloOf(registered.node()).getCores(),
                new LinkedHashSet<>(),
                new ReceivedFiles(reception.folder.resolve(UUID.randomUUID().toString()))));
      } else if (event instanceof NodeEvent.Unreachable unreachable) {
        registry.remove(unreachable.node());
      } else if (event instanceof NodeEvent.Lost lost) {
        takeBack(lost.node());
      } else if (event instanceof NodeEvent.Received received
          && hands.containsKey(received.node())) {
        try {
          receive(received.node(), hands.get(received.node()), received.message());
        } catch (IOException e) {
          throw new UncheckedIOException(
              "cannot store the results of " + registry.name(received.node()) + ": " + e, e);
        }
      }
    }

    private void receive(int node, Hand hand, Control message) throws IOException {
      Outcome outcome = message.getOutcome();
      if (message.hasResultPart()) {
        hand.files.append(message.getResultPart());
      } else if (message.hasFailure() || outcome.hasFailure()) {
        fail(
            node,
            hand,
            message.hasFailure() ? message.getFailure().getMessage() : outcome.getFailure());
      } else if (hand.trials.contains(outcome.getNumber())) {
        if (outcome.getShare() == 1) {
          adopt(hand, outcome.getNumber());
        }
        options
            .progress()
            .advance(outcome.getNumber(), labels.get(outcome.getNumber() - 1), outcome.getShare());
      }
    }

    private void adopt(Hand hand, int number) throws IOException {
      Path state = hand.files.folder().resolve("state");
      if (options.stateFolder().isPresent() && Files.exists(state)) {
        PathUtils.copyDirectory(
            state,
            Files.createDirectories(options.stateFolder().get()),
            StandardCopyOption.REPLACE_EXISTING);
        PathUtils.deleteDirectory(state);
      }
      results.adopt(number, hand.files.folder().resolve("results"));
      hand.trials.remove(number);
      queue.end();
    }

    /**
     * The fault may be the node's. But a trial that was under way at two failures would fail
     * anywhere.
     */
    private void fail(int node, Hand hand, String cause) {
      List<Integer> underWay = hand.trials.stream().limit(hand.threads).toList();
      if (!Collections.disjoint(failedOnce, underWay)) {
        throw new IllegalStateException(registry.name(node) + " failed: " + cause);
      }
      failedOnce.addAll(underWay);
      registry.dismiss(node, cause);
      takeBack(node);
    }

    private void takeBack(int node) {
      Hand hand = hands.remove(node);
      if (hand != null && !hand.trials.isEmpty()) {
        tell(registry.name(node) + " is gone; its trials run again elsewhere.");
        hand.trials.forEach(queue::giveBack);
      }
    }
  }
}
