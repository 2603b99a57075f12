package org.hoardlab.report.model;

import java.time.Duration;
import java.util.Optional;

/**
 * How a node is doing at present.
 *
 * @param name as the run's warnings give it
 * @param busy the share of its cores that it uses
 * @param lag the 99th percentile of its timers' lag, if it is in an emulated trial
 * @param answering whether a message from it arrived recently
 * @param lost whether it has left the cluster, or was removed
 */
public record NodeLoad(
    String name, int cores, double busy, Optional<Duration> lag, boolean answering, boolean lost) {

  /** A node that is a member of the cluster. */
  public NodeLoad(String name, int cores, double busy, Optional<Duration> lag, boolean answering) {
    this(name, cores, busy, lag, answering, false);
  }

  public static NodeLoad ofLost(String name, int cores) {
    return new NodeLoad(name, cores, 0, Optional.empty(), false, true);
  }
}
