package org.hoardlab.emulation.node.monitoring;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hoardlab.emulation.node.agent.ScaledClock;
import org.hoardlab.protocol.control.Finished;

/**
 * Records the stalls and broken transfers that the real network caused for a node during a trial.
 * This class is thread-safe.
 */
public final class NetworkIncidents {
  private final ScaledClock time;
  private final Finished.Builder tally = Finished.newBuilder();

  public NetworkIncidents(ScaledClock time) {
    this.time = time;
  }

  /**
   * Starts timing a wait for that node, which is very short on a healthy network. The returned
   * action ends the wait.
   */
  public Runnable waitFor(int node) {
    long began = System.nanoTime();
    AtomicBoolean over = new AtomicBoolean();
    return () -> {
      // Before time 0, nothing is measured that a wait could spoil.
      if (!over.getAndSet(true) && time.now() > 0) {
        waited(node, time.scaled(Duration.ofNanos(System.nanoTime() - began)));
      }
    };
  }

  /** Notes a transfer that failed for a reason that is no part of the scenario. */
  public synchronized void transferBroke(String reason) {
    if (tally.getBrokenTransfers() == 0) {
      tally.setFirstBreak(reason);
    }
    tally.setBrokenTransfers(tally.getBrokenTransfers() + 1);
  }

  public synchronized Finished.Builder tally() {
    return tally.clone();
  }

  private synchronized void waited(int node, long nanos) {
    tally.putLongestWaits(node, Math.max(nanos, tally.getLongestWaitsOrDefault(node, 0)));
  }
}
