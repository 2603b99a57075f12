package org.hoardlab.report.model;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a trial ended.
 *
 * @param valid false if something that the scenario did not plan spoiled the measurements
 * @param warnings of a trial that is not valid, the causes
 * @param duration of scenario time
 * @param lag null in simulation, where timers are never late
 */
public record TrialEnd(
    boolean complete,
    boolean valid,
    List<String> warnings,
    Duration duration,
    Duration wallTime,
    @Nullable Lag lag) {

  /** How late the timers fired. */
  public record Lag(Duration mean, Duration p99, Duration max) {}
}
