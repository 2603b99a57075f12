package org.hoardlab.hosts;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.RemoteNode;
import org.hoardlab.emulation.cluster.Credentials;

/** The program of a node that a launcher starts. It skips the command line's start-up cost. */
public final class LaunchedNode {
  private static final Duration JOIN_TIMEOUT = Duration.ofMinutes(5);

  private LaunchedNode() {}

  /**
   * The arguments for {@link #main}.
   *
   * @param exitsWithParent whether the node ends when its input is closed
   */
  static List<String> arguments(
      InetSocketAddress orchestrator,
      String credentials,
      String home,
      String name,
      boolean verbose,
      boolean exitsWithParent) {
    return List.of(
        orchestrator.getAddress().getHostAddress(),
        Integer.toString(orchestrator.getPort()),
        credentials,
        home,
        name,
        Boolean.toString(verbose),
        Boolean.toString(exitsWithParent));
  }

  public static void main(String[] args) {
    Console console = new Console(System.err::println, () -> false, Boolean.parseBoolean(args[5]));
    if (Boolean.parseBoolean(args[6])) {
      // All that it made in the kernel goes with its namespace.
      Programs.whenInputCloses(() -> Runtime.getRuntime().halt(0));
    }
    try {
      InetSocketAddress orchestrator = new InetSocketAddress(args[0], Integer.parseInt(args[1]));
      new RemoteNode(
              new RemoteNode.Settings(
                  orchestrator,
                  Optional.empty(),
                  Optional.of(Credentials.read(Path.of(args[2]))),
                  Optional.of(args[4]),
                  Path.of(args[3]),
                  JOIN_TIMEOUT,
                  Optional.empty()),
              console)
          .run();
      System.exit(0);
    } catch (IOException | InterruptedException | RuntimeException | LinkageError e) {
      console.tell().accept(e.toString());
      System.exit(1);
    }
  }
}
