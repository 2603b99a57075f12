package org.hoardlab.run;

import java.io.OutputStream;
import org.hoardlab.protocol.Recorder;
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

  /** Whether measurements should come in order of time, and not only in each agent's own order. */
  default boolean wantsTimeOrder() {
    return true;
  }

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
