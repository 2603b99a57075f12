package org.hoardlab.run;

import java.io.OutputStream;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.state.JournalEntry;
import org.hoardlab.report.model.ProgramFile;

/** Takes what comes of a trial. */
public interface TrialSink extends Recorder {

  /** Hears now and then how far scenario time has come. */
  default void advanceTo(long time) {}

  /** Whether the user has asked for the run to stop. */
  default boolean isCancelled() {
    return false;
  }

  /**
   * Takes a measurement that was made at that time, and may come before earlier ones of other
   * agents. A call of {@link #sortRows} follows.
   */
  default void recordOutOfOrder(Measurement measurement, long time) {
    record(measurement);
  }

  /** Hears that no measurement is missing before those that it has. */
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
   * Throws an {@link OutOfMemoryError} once the heap is too full to work in, so that the trial lets
   * go of it.
   */
  default void checkMemory() {}
}
