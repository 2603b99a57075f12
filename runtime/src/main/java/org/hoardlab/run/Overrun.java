package org.hoardlab.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.hoardlab.input.Problem;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.scenario.Scenario;

/**
 * Notices a trial whose pages were still loading long after its duration. Users click whether or
 * not the last page has come, so the queue of an overloaded link grows for as long as the trial
 * lasts, and its mean latency is no property of the network.
 */
final class Overrun {
  private static final Duration TOLERATED = Duration.ofMinutes(1);

  private Overrun() {}

  /** The same end, with a warning if the trial overran. */
  static TrialEnd warnOf(TrialEnd end, TrialId trial, Scenario scenario) {
    // The warnings of a trial that is not valid are its causes, and this is none of them.
    if (!end.valid() || scenario.duration().filter(it -> overran(it, end.duration())).isEmpty()) {
      return end;
    }
    List<String> warnings = new ArrayList<>(end.warnings());
    warnings.add(
        "in "
            + Problem.quote(trial.variant())
            + ", pages were still loading long after the duration; if a link cannot carry the load,"
            + " the mean latency grows with the duration");
    return new TrialEnd(
        end.complete(), true, warnings, end.duration(), end.wallTime(), end.lag(), end.node());
  }

  private static boolean overran(Duration planned, Duration taken) {
    Duration excess = taken.minus(planned);
    return excess.compareTo(TOLERATED) > 0 && excess.compareTo(planned.dividedBy(10)) > 0;
  }
}
