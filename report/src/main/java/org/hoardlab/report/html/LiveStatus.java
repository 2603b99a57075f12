package org.hoardlab.report.html;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hoardlab.report.model.RunEnd;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.report.model.TrialResult;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has come, in the live view's words.
 *
 * @param summary of the trials that have ended
 * @param folder of the results, as the user named it
 * @param end null while the run is under way
 */
public record LiveStatus(Summary summary, Path folder, @Nullable RunEnd end) {
  /** The first line of the page, which names the watched trial for as long as that runs. */
  String headline(Optional<TrialId> watched) {
    if (end == null) {
      return watched
              .filter(trial -> resultOf(trial).isEmpty())
              .map(trial -> "Running " + trial.label() + " · ")
              .orElse("")
          + done();
    } else if (end.interrupted() && !summary.complete()) {
      return "The run was interrupted with " + done() + ".";
    } else if (!summary.complete() || !end.errors().isEmpty()) {
      return "The run failed with " + done() + ".";
    }
    return "The run has ended with " + done() + (summary.valid() ? "." : ", but it is not valid.");
  }

  /** As in "1 of 3 trials done". A trial that was cut short is not done. */
  public String done() {
    return summary.results().stream().filter(TrialResult::complete).count()
        + " of "
        + Wording.counted(summary.run().trials().size(), "trial")
        + " done";
  }

  public List<String> errors() {
    return end == null ? List.of() : end.errors();
  }

  public boolean hasResultFiles() {
    return end != null && end.resultsWritten();
  }

  public boolean needsResuming() {
    return end != null && !(summary.complete() && end.resultsWritten());
  }

  /** Says in words how much of the trial its figures cover. */
  public String extentOf(TrialId trial) {
    return resultOf(trial)
        .map(
            result ->
                (result.complete() ? "at its end" : "until it was cut short")
                    + (result.valid() ? "" : " (not valid)"))
        .orElse("so far");
  }

  private Optional<TrialResult> resultOf(TrialId trial) {
    return summary.results().stream().filter(result -> result.trial().equals(trial)).findFirst();
  }
}
