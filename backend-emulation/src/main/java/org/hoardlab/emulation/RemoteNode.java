package org.hoardlab.emulation;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import javax.net.ssl.SSLSocket;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.Failures;
import org.hoardlab.emulation.cluster.HostSockets;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.cluster.MutualTls;
import org.hoardlab.emulation.cluster.PortRange;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.emulation.node.Node;
import org.hoardlab.emulation.node.Version;
import org.hoardlab.input.BadInputException;
import org.hoardlab.protocol.control.Hello;
import org.hoardlab.run.Closer;
import org.hoardlab.units.Unit;

/** A node in its own process, from the search for its orchestrator to the end of the run. */
public final class RemoteNode {
  /**
   * The node's settings, from the command line.
   *
   * @param listen by default the local address of the route to the orchestrator
   * @param advertised the address that other nodes connect to; by default the listening address
   * @param radioAddress the address for radio traffic, if different from the cluster address
   * @param name the node's name; by default the node is known by its address and its host name
   * @param home the parent of the node's folder
   * @param joinTimeout how long to wait for the orchestrator to appear and admit the node
   */
  public record Settings(
      InetSocketAddress orchestrator,
      Optional<InetSocketAddress> listen,
      Optional<InetSocketAddress> advertised,
      Optional<InetAddress> radioAddress,
      PortRange ports,
      int cores,
      Optional<Credentials> credentials,
      Optional<String> name,
      Path home,
      Duration joinTimeout,
      Optional<MetricsServer> metrics,
      boolean allowsPrograms) {}

  private static final Duration PAUSE = Duration.ofMillis(250);
  private static final Duration CONNECTING = Duration.ofSeconds(2);
  private static final Duration HANDSHAKE = Duration.ofMinutes(1);

  /** A node waits this much longer for the orchestrator than the orchestrator waits for it. */
  private static final Duration MARGIN = Duration.ofSeconds(10);

  /**
   * How long a {@linkplain #stay staying} node waits for the last orchestrator to close its port:
   * this long after a run has ended or removed the node, and {@link #REFUSED} after any other
   * failure.
   */
  private static final Duration LEAVING = Duration.ofSeconds(5);

  private static final Duration REFUSED = Duration.ofSeconds(30);

  private final Settings settings;
  private final Console console;
  private final String where;
  private volatile boolean joined;
  private volatile boolean removed;

  /**
   * Since when the orchestrator has been unreachable, by the wall clock; empty while it is
   * reachable.
   */
  private volatile OptionalLong unreachableSince = OptionalLong.empty();

  public RemoteNode(Settings settings, Console console) {
    this.settings = settings;
    this.console = console;
    where = Member.text(settings.orchestrator());
  }

  /** The default parent of the nodes' folders, which survives a reboot. */
  public static Path usualHome() {
    String state = Objects.requireNonNullElse(System.getenv("XDG_STATE_HOME"), "");
    return (state.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".local", "state")
            : Path.of(state))
        .resolve("hoardlab");
  }

  /** Serves one run, and throws if the node cannot serve the run to its end. */
  public void run() throws IOException, InterruptedException {
    InetAddress route = awaitOrchestrator();
    InetSocketAddress address = settings.listen().orElse(new InetSocketAddress(route, 0));
    InetSocketAddress advertised =
        settings
            .advertised()
            .orElse(
                address.getAddress().isAnyLocalAddress()
                    ? new InetSocketAddress(route, address.getPort())
                    : address);
    HostSockets sockets =
        settings
            .radioAddress()
            .map(HostSockets::at)
            .orElse(
                new HostSockets(address.getAddress(), advertised.getAddress(), settings.ports()));
    String name = settings.name().orElse(advertised.getAddress().getHostAddress());
    // The key omits the node's address, so that the node may restart at another address.
    String command = where + " " + settings.name().orElseGet(Subprocesses::hostName);
    try (Closer parts = new Closer()) {
      Workspace folder = workspace("node-" + HexFormat.of().toHexDigits(command.hashCode()) + "-");
      parts.add(folder::close);
      ScenarioReceiver scenario =
          new ScenarioReceiver(folder.path().resolve("scenario"), settings.allowsPrograms());
      Member member =
          new Member(
              new Member.Settings(
                  address,
                  advertised,
                  settings.ports(),
                  settings.credentials(),
                  console.verbose()));
      parts.add(member::close);
      unreachableSince = OptionalLong.of(System.nanoTime());
      member.watch((other, change) -> changed(member, other, change));
      // The folder's random name is the node's identity: a restarted node finds the same
      // folder, with its journals, and so is recognised.
      Hello hello =
          Hello.newBuilder()
              .setIdentity(folder.path().getFileName().toString())
              .setHost(name)
              .setVersion(Version.ofThisBuild())
              .setRemote(true)
              .setCores(settings.cores())
              .setMachine(settings.name().isPresent() ? "" : Subprocesses.hostName())
              .build();
      Node node =
          new Node(
              member,
              sockets,
              Member.addressOf(settings.orchestrator()),
              hello,
              folder.path(),
              scenario);
      parts.add(node::close);
      settings.metrics().ifPresent(server -> server.serve("/metrics", node::scrape));
      if (!serve(node)) {
        // Leave the cluster first, or the transfers that closing breaks would be reported as
        // measurements.
        member.close();
        folder.abandon();
        throw new IllegalStateException(
            "interrupted; the same command takes this node's place in the run again");
      }
      scenario.checkConsent();
    }
  }

  /** Serves one run after another, even if a run fails, until the user presses Ctrl-C. */
  public static void stay(Settings settings, Console console) throws InterruptedException {
    while (!console.interrupted().getAsBoolean()) {
      RemoteNode node = new RemoteNode(settings, console);
      Duration patience = LEAVING;
      try {
        node.run();
        console.tell().accept("The run is over.");
      } catch (IOException | IllegalStateException | BadInputException e) {
        console.tell().accept(Failures.message(e));
        patience = node.removed ? LEAVING : REFUSED;
      }
      // Wait for the old orchestrator to exit, or the node would join the same run again.
      for (long began = System.nanoTime();
          System.nanoTime() - began < patience.toNanos()
              && !console.interrupted().getAsBoolean()
              && !node.refusesConnections(); ) {
        Thread.sleep(PAUSE.toMillis());
      }
    }
  }

  private Workspace workspace(String kind) {
    try {
      return Workspace.resume(settings.home(), kind);
    } catch (IOException e) {
      throw new BadInputException(
          settings.home(), 0, "cannot hold the node's folder; choose another with --dir");
    }
  }

  /** Returns true when the run ends, or false if the user presses Ctrl-C first. */
  private boolean serve(Node node) throws InterruptedException {
    while (!node.shutdown().isDone()) {
      if (console.interrupted().getAsBoolean()) {
        return false;
      }
      checkOrchestrator(node);
      Thread.sleep(PAUSE.toMillis());
    }
    String reason = node.shutdown().join();
    if (!reason.isEmpty()) {
      throw new IllegalStateException("the orchestrator turned this node away: " + reason);
    }
    return true;
  }

  /**
   * Throws if the orchestrator is gone. A refused connection proves that at once; mere silence may
   * be a network fault, and is waited out until the timeout.
   */
  private void checkOrchestrator(Node node) {
    Duration silence =
        Duration.ofNanos(System.nanoTime() - unreachableSince.orElse(System.nanoTime()));
    if (removed) {
      throw new IllegalStateException("this node was put out of the run at " + where);
    } else if (silence.compareTo(joined ? Duration.ZERO : MARGIN) > 0
        && unreachableSince.isPresent()
        && refusesConnections()) {
      throw new IllegalStateException("the orchestrator at " + where + " is gone");
    } else if (joined
        && silence.compareTo(node.timeout().orElse(settings.joinTimeout()).plus(MARGIN)) > 0) {
      throw new IllegalStateException("the orchestrator at " + where + " has fallen silent");
    } else if (!joined && silence.compareTo(settings.joinTimeout().plus(MARGIN)) > 0) {
      throw new IllegalStateException(
          "the orchestrator at "
              + where
              + " did not take this node in; both need the same --credentials, --join must name its --listen address, and it must be able to connect to this host");
    }
  }

  private void changed(Member member, String other, Member.Change change) {
    if (other.equals(member.address())) {
      // Ignore the removal of an earlier process at this address, which precedes the join.
      removed |= joined && change == Member.Change.REMOVED;
      if (change == Member.Change.JOINED && !joined) {
        joined = true;
        unreachableSince = OptionalLong.empty();
        console.tell().accept("Joined the run at " + where + ".");
      }
    } else if (joined && other.equals(Member.addressOf(settings.orchestrator()))) {
      boolean reachable = change == Member.Change.JOINED || change == Member.Change.REACHABLE;
      unreachableSince = reachable ? OptionalLong.empty() : OptionalLong.of(System.nanoTime());
    }
  }

  /**
   * Waits until the orchestrator accepts a connection, and returns this host's address on that
   * connection.
   */
  private InetAddress awaitOrchestrator() throws IOException, InterruptedException {
    long began = System.nanoTime();
    for (boolean first = true; ; first = false) {
      console.stopIfInterrupted();
      try (Socket socket = connect()) {
        settings.credentials().ifPresent(credentials -> testCredentials(socket, credentials));
        return socket.getLocalAddress();
      } catch (IOException e) {
        if (System.nanoTime() - began > settings.joinTimeout().toNanos()) {
          throw new IOException(
              "no orchestrator answered at "
                  + where
                  + " within "
                  + Unit.TIME.format(settings.joinTimeout().toNanos())
                  + ": "
                  + e.getMessage(),
              e);
        } else if (first) {
          console.tell().accept("Waiting for an orchestrator at " + where + ".");
        }
        Thread.sleep(PAUSE.toMillis());
      }
    }
  }

  /**
   * Tests the credentials with a TLS handshake. With wrong credentials, Akka would retry for ever
   * and never say why.
   */
  private void testCredentials(Socket socket, Credentials credentials) {
    try (SSLSocket secured =
        (SSLSocket)
            credentials
                .context()
                .getSocketFactory()
                .createSocket(socket, null, socket.getPort(), false)) {
      MutualTls.introduce(
          secured, credentials, settings.name().orElse(socket.getLocalAddress().getHostAddress()));
      secured.setSoTimeout((int) HANDSHAKE.toMillis());
      secured.startHandshake();
      // Closing waits this long for the other end's close_notify.
      secured.setSoTimeout(1);
    } catch (IOException e) {
      throw new IllegalStateException(
          "what listens at "
              + where
              + " does not hold these credentials; give the orchestrator and every node the same file",
          e);
    }
  }

  private boolean refusesConnections() {
    try {
      connect().close();
      return false;
    } catch (IOException e) {
      return e instanceof ConnectException;
    }
  }

  private Socket connect() throws IOException {
    Socket socket = new Socket(Proxy.NO_PROXY);
    try {
      socket.connect(settings.orchestrator(), (int) CONNECTING.toMillis());
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }
}
