package org.hoardlab.report.model;

import java.time.Duration;
import java.util.List;
import org.hoardlab.link.shaper.Lateness;
import org.jspecify.annotations.Nullable;

/**
 * How a trial ended.
 *
 * @param valid false if something that the scenario did not plan spoiled the measurements
 * @param warnings of a trial that is not valid, the causes
 * @param duration of scenario time
 * @param lag null in simulation, where timers are never late
 * @param node the name of the node that ran it, or those of several
 */
public record TrialEnd(
    boolean complete,
    boolean valid,
    List<String> warnings,
    Duration duration,
    Duration wallTime,
    @Nullable Lag lag,
    String node) {

  public static final String ORCHESTRATOR = "orchestrator";

  /** The end of a trial that the orchestrator ran by itself. */
  public TrialEnd(
      boolean complete,
      boolean valid,
      List<String> warnings,
      Duration duration,
      Duration wallTime,
      @Nullable Lag lag) {
    this(complete, valid, warnings, duration, wallTime, lag, ORCHESTRATOR);
  }

  public TrialEnd on(String otherNode) {
    return new TrialEnd(complete, valid, warnings, duration, wallTime, lag, otherNode);
  }

  /** How late the timers fired. */
  public record Lag(Duration mean, Duration p99, Duration max) {
    public static Lag of(Lateness lateness) {
      return new Lag(
          Duration.ofNanos((long) lateness.mean()),
          Duration.ofNanos(lateness.at(99)),
          Duration.ofNanos(lateness.longest()));
    }
  }
}
