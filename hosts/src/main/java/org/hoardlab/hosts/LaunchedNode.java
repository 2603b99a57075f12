package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.RemoteNode;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.PortRange;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.programs.linux.Privileges;

/**
 * The main class of a node that a launcher starts, which avoids the start-up cost of the command
 * line. The node exits when its standard input closes, which happens at the latest when the
 * launcher dies.
 */
public final class LaunchedNode {
  private static final Duration JOIN_TIMEOUT = Duration.ofMinutes(5);

  /** How long a node on a real host has to clean up before it halts. */
  private static final Duration TIDYING = Duration.ofSeconds(15);

  /** Where the node runs. */
  enum Home {
    /** The node's kernel objects vanish with its network namespace. */
    NAMESPACE,
    /** Like {@link #NAMESPACE}, and the node's standard input and output carry a {@link Tunnel}. */
    CONTAINER,
    HOST
  }

  /**
   * The node's arguments. Values are URL-encoded, so that no shell, argument file or locale can
   * change them.
   */
  static final class Arguments {
    private final Map<String, String> values = new LinkedHashMap<>();

    Arguments(
        Home home,
        InetSocketAddress orchestrator,
        String credentials,
        String folder,
        String name,
        boolean verbose) {
      with("home", home)
          .with("host", orchestrator.getAddress().getHostAddress())
          .with("port", orchestrator.getPort())
          .with("credentials", credentials)
          .with("folder", folder)
          .with("name", name)
          .with("verbose", verbose);
    }

    /**
     * Adds an argument. The optional keys are {@code programs} (whether the node may run programs),
     * {@code ports}, {@code sharing} (the number of nodes on the host), and a tunnel's {@code
     * own-port} and {@code other-ports}.
     */
    Arguments with(String key, Object value) {
      values.put(key, value.toString());
      return this;
    }

    List<String> list() {
      return values.entrySet().stream()
          .map(it -> it.getKey() + "=" + URLEncoder.encode(it.getValue(), UTF_8))
          .toList();
    }
  }

  private LaunchedNode() {}

  public static void main(String[] args) {
    Properties told = new Properties();
    Stream.of(args)
        .map(arg -> arg.split("=", 2))
        .forEach(pair -> told.put(pair[0], URLDecoder.decode(pair[1], UTF_8)));
    AtomicBoolean abandoned = new AtomicBoolean();
    Console console =
        new Console(
            System.err::println, abandoned::get, Boolean.parseBoolean(told.getProperty("verbose")));
    try {
      Home home = Home.valueOf(told.getProperty("home"));
      if (Boolean.parseBoolean(told.getProperty("programs"))) {
        Privileges.acquire();
      }
      if (home == Home.CONTAINER) {
        openTunnel(told.getProperty("other-ports"));
      } else {
        Subprocesses.whenInputCloses(
            () -> {
              abandoned.set(true);
              LockSupport.parkNanos(home == Home.HOST ? TIDYING.toNanos() : 0);
              Runtime.getRuntime().halt(0);
            });
      }
      new RemoteNode(settings(told, home), console).run();
      System.exit(0);
    } catch (IOException | InterruptedException | RuntimeException | LinkageError e) {
      console.tell().accept(e.toString());
      System.exit(1);
    }
  }

  private static RemoteNode.Settings settings(Properties told, Home home) throws IOException {
    return new RemoteNode.Settings(
        new InetSocketAddress(told.getProperty("host"), Integer.parseInt(told.getProperty("port"))),
        Optional.ofNullable(told.getProperty("own-port"))
            .map(
                port ->
                    new InetSocketAddress(
                        InetAddress.getLoopbackAddress(), Integer.parseInt(port))),
        Optional.empty(),
        home == Home.CONTAINER ? Optional.of(containersAddress()) : Optional.empty(),
        PortRange.parse(told.getProperty("ports", "0")),
        Math.max(
            1,
            Runtime.getRuntime().availableProcessors()
                / Integer.parseInt(told.getProperty("sharing", "1"))),
        Optional.of(Credentials.read(Path.of(told.getProperty("credentials")))),
        Optional.of(told.getProperty("name")),
        Path.of(told.getProperty("folder")).toAbsolutePath(),
        JOIN_TIMEOUT,
        Optional.empty(),
        Boolean.parseBoolean(told.getProperty("programs")));
  }

  private static void openTunnel(String ports) throws IOException {
    System.setOut(System.err);
    Tunnel tunnel = new Tunnel(new FileOutputStream(FileDescriptor.out));
    for (String port : ports.split(",", -1)) {
      tunnel.forward(Tunnel.listen(Integer.parseInt(port)));
    }
    Subprocesses.inBackground(
        () -> {
          try {
            tunnel.receive(System.in);
          } finally {
            Runtime.getRuntime().halt(0);
          }
        });
  }

  private static InetAddress containersAddress() throws IOException {
    return NetworkInterface.networkInterfaces()
        .flatMap(NetworkInterface::inetAddresses)
        .filter(it -> it instanceof Inet4Address && !it.isLoopbackAddress())
        .findFirst()
        .orElseThrow(() -> new IOException("the container has no network"));
  }
}
