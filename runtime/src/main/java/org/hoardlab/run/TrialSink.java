package org.hoardlab.run;

import java.io.OutputStream;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.state.JournalEntry;
import org.hoardlab.report.model.ProgramFile;

/** Receives a trial's measurements, progress and files. */
public interface TrialSink extends Recorder {

  /** Receives the current scenario time now and then. */
  default void advanceTo(long time) {}

  /** Whether the user has asked for the run to stop. */
  default boolean isCancelled() {
    return false;
  }

  /**
   * Takes a measurement with the time at which it was made. It may arrive before earlier
   * measurements of other agents. A call of {@link #sortRows} follows.
   */
  default void recordOutOfOrder(Measurement measurement, long time) {
    record(measurement);
  }

  /**
   * Signals that no earlier measurement is still to come, so the rows received so far can be
   * sorted.
   */
  default void sortRows() {}

  /** Whether {@link #store} is to get the stations' journals when the trial ends. */
  default boolean wantsState() {
    return false;
  }

  default void store(String station, JournalEntry entry) {}

  /** Creates a program's file in the results. The caller closes it. */
  default OutputStream create(ProgramFile file) {
    return OutputStream.nullOutputStream();
  }

  /**
   * Throws an {@link OutOfMemoryError} once the heap is too full to work in, so that the trial ends
   * and frees its memory.
   */
  default void checkMemory() {}
}
