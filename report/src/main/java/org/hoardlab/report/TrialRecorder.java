package org.hoardlab.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialProgress;
import org.hoardlab.report.model.TrialResult;

/** Takes the measurements of one trial. Safe to use from several threads. */
public final class TrialRecorder {
  private final TrialDescription description;
  private final TrialRows rows;
  private final boolean keepsReplay;
  private final Consumer<TrialResult> whenEnded;
  private final Tally tally;
  private final TrackSampler tracks;
  private final long began = System.nanoTime();
  private boolean ended;

  TrialRecorder(
      TrialDescription description,
      TrialRows rows,
      boolean keepsReplay,
      Consumer<TrialResult> whenEnded) {
    this.description = description;
    this.rows = rows;
    this.keepsReplay = keepsReplay;
    this.whenEnded = whenEnded;
    tally = new Tally(description);
    tracks = new TrackSampler(description.map());
  }

  /** Ignored once the trial has ended. A radio's transfers must come burst by burst. */
  public synchronized void record(Measurement measurement) {
    if (ended) {
      return;
    }
    rows.write(measurement);
    tally.add(measurement);
    if (measurement.hasMovement()) {
      tracks.add(measurement.getMovement());
    } else if (measurement.hasPageLoad()) {
      tracks.add(measurement.getPageLoad());
    }
  }

  /**
   * Tells the live view the scenario time, in nanoseconds, which otherwise moves only with the
   * measurements.
   */
  public synchronized void advanceTo(long time) {
    tally.advanceTo(time);
  }

  /** Ends the trial, unless the end of the run has cut it short already. */
  public synchronized void finish(TrialEnd end) {
    if (ended) {
      return;
    }
    ended = true;
    try (rows) {
      rows.write(end);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the results: " + e.getMessage(), e);
    }
    whenEnded.accept(
        new TrialResult(
            description.trial(),
            end.complete(),
            end.valid(),
            List.copyOf(end.warnings()),
            description.powerName(),
            tally.finalFigures(end),
            tally.latencies(),
            tally.hoardTimes(),
            tally.timeline(),
            keepsReplay ? tracks.replay() : null));
  }

  synchronized void cutShort() {
    Duration wallTime = Duration.ofNanos(System.nanoTime() - began);
    finish(new TrialEnd(false, true, List.of(), Duration.ofNanos(tally.now()), wallTime, null));
  }

  synchronized TrialProgress progress() {
    return new TrialProgress(description.trial(), tally.runningFigures(), tracks.present());
  }
}
