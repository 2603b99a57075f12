package org.hoardlab.emulation;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.WorldSource;
import org.hoardlab.scenario.Command;

/** Starts the nodes of a run, and cleans up after them. */
public interface NodeLauncher extends AutoCloseable {
  /** The value of {@link #hosts} when users start the nodes themselves, in any number. */
  int ANY_NUMBER = Integer.MAX_VALUE;

  /** The address and credentials of the orchestrator's cluster member, which the nodes join. */
  Member.Settings memberSettings();

  /**
   * Starts that many nodes, or asks the user to.
   *
   * @param folder a temporary folder that lasts as long as the launcher
   * @param worlds the orchestrator's worlds, which nodes in the same JVM can share
   */
  void launch(InetSocketAddress orchestrator, int count, Path folder, WorldSource worlds)
      throws IOException;

  /** The number of hosts that can run a node, or 0 if the launcher creates nodes on demand. */
  default int hosts() {
    return 0;
  }

  /**
   * Takes the node names that the scenario uses. Returns true if this launcher's nodes have names,
   * in which case the run waits for the named nodes.
   */
  default boolean reserve(Set<String> names) {
    return false;
  }

  /** Lets the nodes launched from now on run programs. The user has approved the given commands. */
  default void allowPrograms(List<Command> commands) {}

  /** Whether the nodes see this host's files, so that a command's folder needs no copy. */
  default boolean sharesFiles() {
    return false;
  }

  /**
   * Whether this host reaches the nodes only through a tunnel for the cluster's control traffic.
   */
  default boolean isTunnelled() {
    return false;
  }

  /** How long the nodes have to join. */
  default Duration joinTimeout() {
    return Duration.ofMinutes(5);
  }

  /** Advice for the user if the nodes have not joined in time. */
  default String advice() {
    return "--verbose may show why";
  }

  /**
   * Throws if a launched node has exited. A launcher whose run can continue without the node throws
   * only once for each node.
   */
  default void check() throws IOException {}

  /** Is called with the name of each node that has joined. */
  default void joined(String node) {}

  /**
   * Removes everything that the launcher created. The reachable nodes have already been told to
   * shut down.
   */
  @Override
  void close() throws IOException;
}
