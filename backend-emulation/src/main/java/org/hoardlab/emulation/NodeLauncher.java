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
  /** What {@link #hosts} gives where users start nodes, as many as they like. */
  int ANY_NUMBER = Integer.MAX_VALUE;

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

  /**
   * How many hosts it has, each of which could take a node; 0 if it makes nodes as they are needed.
   */
  default int hosts() {
    return 0;
  }

  /**
   * Hears which nodes the scenario names, and tells whether its nodes have names of their own, so
   * that those must come.
   */
  default boolean reserve(Set<String> names) {
    return false;
  }

  /** Has the nodes that it starts from now on run programs, which the user has allowed. */
  default void allowPrograms(List<Command> commands) {}

  /** Whether its nodes see this host's files, so that a command's folder needs no copy. */
  default boolean sharesFiles() {
    return false;
  }

  /** Whether only the cluster's own traffic passes between this host and the nodes. */
  default boolean isTunnelled() {
    return false;
  }

  /** How long the nodes get to join. */
  default Duration joinTimeout() {
    return Duration.ofMinutes(5);
  }

  /** Advice for the user if the nodes have not joined in time. */
  default String advice() {
    return "--verbose may show why";
  }

  /**
   * Throws if a node that was started has ended. Where a run can go on without it, that is once for
   * each.
   */
  default void check() throws IOException {}

  /** Is called with the name of each node that has joined. */
  default void joined(String node) {}

  /**
   * Removes all that it made. By then the nodes that could be reached have been told to shut down.
   */
  @Override
  void close() throws IOException;
}
