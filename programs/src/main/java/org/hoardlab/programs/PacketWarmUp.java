package org.hoardlab.programs;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.model.Link;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.SocketLoop;
import org.hoardlab.programs.linux.NetworkStack;
import org.hoardlab.programs.linux.Threads;
import org.hoardlab.programs.packet.AddressPlan;
import org.hoardlab.programs.packet.Capture;
import org.hoardlab.programs.packet.Router;
import org.hoardlab.programs.packet.Subnet;
import org.hoardlab.protocol.Program;
import org.hoardlab.random.Seed;
import org.hoardlab.run.Closer;
import org.hoardlab.run.Topology.LinkSpec;
import org.hoardlab.run.World;
import org.hoardlab.time.EventQueue;
import org.hoardlab.units.Rate;

/**
 * Runs a download between two temporary namespaces, and discards the result. A cold JVM would delay
 * a trial's first packets while it loads and compiles the code on their path.
 */
final class PacketWarmUp {
  /**
   * Links above this rate need JIT-optimised code, which takes about {@link #COMPILING} to compile.
   */
  private static final Rate FAST = Rate.kbits(200_000);

  private static final Duration COMPILING = Duration.ofSeconds(2);

  private static final Rate UNLIMITED = Rate.kbits(10_000_000);
  private static final LinkProfile LINK =
      LinkProfile.builder(UNLIMITED, UNLIMITED, Duration.ofMillis(1)).build();
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int BLOCK = 100_000;

  private static final Program.RadioActivity AWAKE =
      new Program.RadioActivity() {
        @Override
        public long begin(long now) {
          return 0;
        }

        @Override
        public boolean end(long time) {
          return true;
        }
      };

  private PacketWarmUp() {}

  static void run(World world, AddressPlan addresses) throws IOException {
    String device = addresses.devices().get(0);
    List<LinkSpec> links =
        Stream.concat(
                world.topology().cellularOf(device).stream(),
                world.topology().wlans().values().stream().limit(1))
            .toList();
    if (links.isEmpty() || addresses.farHosts().isEmpty()) {
      return;
    }
    links.forEach(PacketWarmUp::loadModel);
    ScenarioTime time = ScenarioTime.steady(1);
    try (Closer parts = new Closer();
        SocketLoop loop = new SocketLoop(time)) {
      ProgramPlane.Node node =
          new ProgramPlane.Node(
              loop,
              time,
              (link, owner) -> new Link(LINK, loop.clock(), new Seed(0)).addClient(),
              Router.Peers.NONE,
              measurement -> {},
              file -> Optional.empty());
      HostNetworks hosts = new HostNetworks(world.scenario(), addresses, node);
      parts.add(hosts);
      NetworkStack server = hosts.addFarHost(addresses.farHosts().get(0), List.of());
      DeviceNetwork client = hosts.addDevice(device, Capture.NONE);
      loop.run(() -> client.port.start(AWAKE, AWAKE));
      if (links.get(0).owner().equals(device)) {
        client.cellularCoverage(true);
      } else {
        client.join(links.get(0).owner());
      }
      boolean fast =
          links.stream()
              .flatMap(link -> Stream.of(link.profile().down(), link.profile().up()))
              .anyMatch(rate -> rate.bitsPerSecond() > FAST.bitsPerSecond());
      InetAddress address = Subnet.inet(addresses.ofFarHost(addresses.farHosts().get(0)));
      download(client.stack, server, address, fast ? COMPILING : Duration.ZERO);
    }
  }

  private static void loadModel(LinkSpec link) {
    EventQueue clock = new EventQueue();
    new Link(link.profile(), clock, link.seed())
        .addClient()
        .uplink(packet -> {})
        .send(link, Frames.SEGMENT);
    clock.run();
  }

  private static void download(
      NetworkStack device, NetworkStack server, InetAddress address, Duration length)
      throws IOException {
    try (ServerSocket listener = server.namespace().call(() -> new ServerSocket(0));
        Socket client = device.namespace().call(PacketWarmUp::openSocket)) {
      listener.setSoTimeout(TIMEOUT_MILLIS);
      client.connect(new InetSocketAddress(address, listener.getLocalPort()), TIMEOUT_MILLIS);
      Socket accepted = listener.accept();
      Threads.start("hoardlab-warm-up", () -> send(accepted, length));
      client.getInputStream().transferTo(OutputStream.nullOutputStream());
    }
  }

  /** Binding forces Java to create the kernel's socket now, in the calling thread's namespace. */
  private static Socket openSocket() throws IOException {
    Socket socket = new Socket(Proxy.NO_PROXY);
    socket.bind(null);
    socket.setSoTimeout(TIMEOUT_MILLIS);
    return socket;
  }

  private static void send(Socket socket, Duration length) {
    long end = System.nanoTime() + length.toNanos();
    byte[] block = new byte[BLOCK];
    try (socket) {
      do {
        socket.getOutputStream().write(block);
      } while (System.nanoTime() < end);
    } catch (IOException e) {
      // The reader fails too, and reports it.
    }
  }
}
