package org.hoardlab.run;

import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.state.JournalEntry;

/** Takes what comes of a trial. */
public interface TrialSink extends Recorder {

  /** Hears now and then how far scenario time has come. */
  default void advanceTo(long time) {}

  /** Whether the user has asked for the run to stop. */
  default boolean isCancelled() {
    return false;
  }

  /** Whether {@link #store} is to get the stations' journals when the trial ends. */
  default boolean wantsState() {
    return false;
  }

  default void store(String station, JournalEntry entry) {}
}
