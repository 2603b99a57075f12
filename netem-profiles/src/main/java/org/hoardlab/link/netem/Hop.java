package org.hoardlab.link.netem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.units.Rate;

/**
 * A veth pair over which this process sends packets to itself, so that the kernel can shape the
 * emulated links. The near end is the devices' side and the far end is the servers' side. The pair
 * carries no other traffic. Any thread may call the methods, which block until {@code tc} answers.
 */
public final class Hop implements AutoCloseable {
  private static final int PROBE_SEGMENTS = 9;
  private static final Duration PROBE_ROUND_TRIP = Duration.ofMillis(20);
  private static final int PROBE_LIMIT_MILLIS = 5_000;
  private static final String FIREWALL =
      "let the firewall accept what comes in on interfaces named hl*";

  private final HopCommands layout;
  private final BatchProcess tc;
  private final int nearIndex;
  private final int farIndex;
  private final BitSet numbers = new BitSet();

  private Hop(HopCommands layout) throws IOException {
    this.layout = layout;
    nearIndex = indexOf(layout.near());
    farIndex = indexOf(layout.far());
    // In a batch, iproute2 7.1 holds back its plain output. JSON is flushed after each command.
    tc = new BatchProcess("tc", "-json", "-statistics");
  }

  /**
   * Creates a hop, labelled with the run's name, and verifies by a test transfer that shaping
   * works.
   *
   * @throws NetemUnavailableException if shaping does not work
   */
  public static Hop create(String run) {
    if (!Files.exists(Path.of("/proc/self/net/dev"))) {
      throw new NetemUnavailableException("this is not Linux", "use a Linux host");
    }
    HopCommands layout = new HopCommands(new SecureRandom().nextInt());
    Hop hop = null;
    try {
      try {
        BatchProcess.run("ip", layout.interfaces(RunLabel.of(run)));
        BatchProcess.run("tc", layout.roots());
        hop = new Hop(layout);
        hop.probe();
        return hop;
      } catch (IOException | RuntimeException e) {
        if (hop != null) {
          hop.tc.close();
        }
        delete(List.of(layout.near(), layout.queues()));
        throw e;
      }
    } catch (IOException e) {
      throw NetemUnavailableException.from(e);
    }
  }

  /** The interface on which {@code tc -s qdisc show dev} lists the links' queues. */
  public String device() {
    return layout.queues();
  }

  /** The address to which a socket on the devices' side binds. */
  public InetSocketAddress near() {
    return address(layout.nearAddress(), nearIndex, 0);
  }

  /** The address to which a socket on the servers' side binds. */
  public InetSocketAddress far() {
    return address(layout.farAddress(), farIndex, 0);
  }

  /** The address by which the servers' side reaches a port at the near end. */
  public InetSocketAddress towardsNear(int port) {
    return address(layout.nearAddress(), farIndex, port);
  }

  /** The address by which the devices' side reaches a port at the far end. */
  public InetSocketAddress towardsFar(int port) {
    return address(layout.farAddress(), nearIndex, port);
  }

  /**
   * Shapes the connections to a TCP port at the far end, with the profile sped up by that factor.
   */
  public LinkQueues addLink(LinkProfile profile, double speed, int port, boolean shared)
      throws IOException {
    LinkQueueCommands queues =
        new LinkQueueCommands(layout, takeNumber(), port, profile, speed, shared);
    run(queues.add());
    return new LinkQueues(this, queues);
  }

  @Override
  public void close() throws IOException {
    tc.close();
    delete(List.of(layout.near(), layout.queues()));
  }

  /**
   * Runs {@code tc} commands, and returns what they print. After one command has failed, all later
   * calls fail.
   */
  List<String> run(List<String> commands) throws IOException {
    return tc.runUntil(
        HopCommands.MARKER, Stream.concat(commands.stream(), Stream.of(layout.marker())).toList());
  }

  synchronized void release(int number) {
    numbers.clear(number);
  }

  private synchronized int takeNumber() throws IOException {
    int number = numbers.nextClearBit(1);
    if (number > LinkQueueCommands.MAX_NUMBER) {
      throw new IOException("a node can shape at most " + LinkQueueCommands.MAX_NUMBER + " links");
    }
    numbers.set(number);
    return number;
  }

  /**
   * Deletes each interface that exists. Deleting one end of a veth pair also deletes the other end.
   */
  static void delete(List<String> devices) throws IOException {
    for (String device : devices) {
      if (packetsReceived(device).isPresent()) {
        BatchProcess.run("ip", List.of("link delete " + device));
      }
    }
  }

  private void probe() throws IOException {
    Rate rate = Rate.kbits(100_000);
    LinkProfile profile = LinkProfile.builder(rate, rate, PROBE_ROUND_TRIP).build();
    try (ServerSocket server = new ServerSocket();
        Socket client = new Socket(Proxy.NO_PROXY)) {
      try {
        server.bind(far());
      } catch (IOException e) {
        throw new IOException("Java cannot use IPv6: " + e.getMessage(), e);
      }
      LinkQueues queues = addLink(profile, 1, server.getLocalPort(), false);
      long start = System.nanoTime();
      try {
        client.connect(towardsFar(server.getLocalPort()), PROBE_LIMIT_MILLIS);
      } catch (IOException e) {
        throw new NetemUnavailableException(
            "no connection crosses the shaped hop (" + e.getMessage() + ")", FIREWALL);
      }
      if (System.nanoTime() - start < PROBE_ROUND_TRIP.toNanos()) {
        throw new IOException("the kernel took the settings but delays nothing");
      }
      probeSegments(client, server);
      queues.remove();
    }
  }

  private void probeSegments(Socket client, ServerSocket server) throws IOException {
    int bytes = PROBE_SEGMENTS * Frames.SEGMENT;
    server.setSoTimeout(PROBE_LIMIT_MILLIS);
    try (Socket accepted = server.accept()) {
      long before = packetsReceived(layout.far()).orElseThrow();
      accepted.setSoTimeout(PROBE_LIMIT_MILLIS);
      client.getOutputStream().write(new byte[bytes]);
      accepted.getInputStream().skipNBytes(bytes);
      if (packetsReceived(layout.far()).orElseThrow() - before < PROBE_SEGMENTS) {
        throw new NetemUnavailableException(
            "the kernel merges packets although told not to", "use Linux 4.19 or later");
      }
    } catch (SocketTimeoutException e) {
      throw new NetemUnavailableException(
          "no data crosses the shaped hop (" + e.getMessage() + ")", FIREWALL);
    }
  }

  private static OptionalLong packetsReceived(String device) throws IOException {
    return new String(Files.readAllBytes(Path.of("/proc/self/net/dev")), UTF_8)
        .lines()
        .map(line -> line.strip().split("[:\\s]+", -1))
        .filter(fields -> fields[0].equals(device))
        .mapToLong(fields -> Long.parseLong(fields[2]))
        .findFirst();
  }

  private static int indexOf(String device) throws IOException {
    NetworkInterface found = NetworkInterface.getByName(device);
    if (found == null) {
      throw new IOException("Java cannot use IPv6");
    }
    return found.getIndex();
  }

  private static InetSocketAddress address(String literal, int scope, int port) {
    try {
      byte[] bytes = InetAddress.getAllByName(literal)[0].getAddress();
      return new InetSocketAddress(Inet6Address.getByAddress(null, bytes, scope), port);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
