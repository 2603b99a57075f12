package org.hoardlab.emulation;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.Worlds;

/** Where the nodes of an emulated run come from. */
public interface NodeLauncher extends AutoCloseable {
  /** How the orchestrator's member meets them. */
  Member.Settings meeting();

  /**
   * Starts that many nodes, or asks the user to.
   *
   * @param folder which lasts as long as the fleet
   * @param worlds of the orchestrator, which nodes in its JVM can share
   */
  void summon(InetSocketAddress orchestrator, int count, Path folder, Worlds worlds)
      throws IOException;

  /** How long the nodes get to join. */
  default Duration patience() {
    return Duration.ofMinutes(5);
  }

  /** What to try when they have not. */
  default String advice() {
    return "--verbose may show why";
  }

  /** Throws if a node that was started has ended. */
  default void check() throws IOException {}

  /** Hears of each node that has joined. */
  default void joined(String node) {}

  /** Removes all that it made. The nodes have been sent away by then, if they could be. */
  @Override
  void close() throws IOException;
}
