package org.hoardlab.emulation;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.WorldSource;

/** Starts the nodes of an emulated run, and cleans up after them. */
public interface NodeLauncher extends AutoCloseable {
  /** The address and credentials of the orchestrator's cluster member, which the nodes join. */
  Member.Settings memberSettings();

  /**
   * Starts that many nodes, or asks the user to.
   *
   * @param folder which lasts as long as the launcher
   * @param worlds of the orchestrator, which nodes in its JVM can share
   */
  void launch(InetSocketAddress orchestrator, int count, Path folder, WorldSource worlds)
      throws IOException;

  /** How long the nodes get to join. */
  default Duration joinTimeout() {
    return Duration.ofMinutes(5);
  }

  /** Advice for the user if the nodes have not joined in time. */
  default String advice() {
    return "--verbose may show why";
  }

  /** Throws if a node that was started has ended. */
  default void check() throws IOException {}

  /** Is called with the name of each node that has joined. */
  default void joined(String node) {}

  /**
   * Removes all that it made. By then the nodes that could be reached have been told to shut down.
   */
  @Override
  void close() throws IOException;
}
