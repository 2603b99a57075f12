package org.hoardlab.protocol;

import java.util.Optional;
import org.hoardlab.protocol.backhaul.Signal;

/** The behaviour of one participant in a run. All its methods and callbacks run on one thread. */
public interface Agent {
  /** The name of the directory on the bus. */
  String DIRECTORY = "directory";

  /** The name of the prefetch broker, which no device or station can have. */
  String BROKER = "(broker)";

  /** Is called before any other method: at time 0, or later on a node that has been restarted. */
  void start();

  /** Is called after {@link #start} on a node that has been restarted in the middle of a run. */
  default void rejoin() {}

  void receive(String sender, Signal signal);

  /** For the metrics of a run under way. Empty if the agent learns nothing. */
  default Optional<LearningStatus> status() {
    return Optional.empty();
  }

  /** Records the agent's final measurements. No method is called after this. */
  default void finish() {}
}
