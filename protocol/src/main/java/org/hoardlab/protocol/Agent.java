package org.hoardlab.protocol;

import java.util.Optional;
import org.hoardlab.protocol.backhaul.Signal;

/** The behaviour of one participant in a run. All its methods and callbacks run on one thread. */
public interface Agent {
  /** The name of the directory on the bus. */
  String DIRECTORY = "directory";

  /** The name of the prefetch broker, which no device or station can have. */
  String BROKER = "(broker)";

  /**
   * Comes before all else: while the clock still reads 0, or later on a node that has been started
   * again.
   */
  void start();

  /** Follows {@link #start} on a node that has been started again in the middle of a run. */
  default void rejoin() {}

  void receive(String sender, Signal signal);

  /** For the metrics of a run under way. Empty if the agent learns nothing. */
  default Optional<LearningStatus> status() {
    return Optional.empty();
  }

  /** Records what is still to be recorded. Nothing is called after this. */
  default void finish() {}
}
