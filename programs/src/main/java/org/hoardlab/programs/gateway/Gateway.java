package org.hoardlab.programs.gateway;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.hoardlab.link.shaper.SocketLoop;
import org.hoardlab.programs.linux.NetworkStack;
import org.hoardlab.programs.linux.Ping;
import org.hoardlab.programs.linux.Threads;
import org.hoardlab.programs.packet.AddressPlan;
import org.hoardlab.programs.packet.Packet;
import org.hoardlab.programs.packet.Subnet;

/**
 * Lets devices reach sockets of this host or beyond. The far host's kernel terminates each device's
 * TCP connection, so real kernel TCP crosses the link. The payload is then relayed through an
 * ordinary socket, which needs no privilege.
 */
public final class Gateway implements Closeable {
  private static final Duration PING_TIMEOUT = Duration.ofSeconds(5);
  private static final InetAddress LOOPBACK = Subnet.inet(0x7f000001);
  private static final int MOST_PINGS = 256;

  /**
   * Maps a destination address and port to a real target; empty if the far host's kernel handles
   * the packets itself.
   */
  private interface Targets {
    Optional<InetSocketAddress> of(int address, int port);
  }

  private final Consumer<Packet> kernel;
  private final SocketLoop loop;
  private final Targets targets;
  private final boolean relaysPings;
  private final TcpRelay tcp;
  private final UdpRelay udp;
  private final Semaphore pings = new Semaphore(MOST_PINGS);

  private Gateway(
      NetworkStack network,
      Consumer<Packet> kernel,
      SocketLoop loop,
      Consumer<Packet> replies,
      Targets targets,
      boolean relaysPings) {
    this.kernel = kernel;
    this.loop = loop;
    this.targets = targets;
    this.relaysPings = relaysPings;
    tcp =
        new TcpRelay(
            network.namespace(),
            packet -> loop.execute(() -> kernel.accept(packet)),
            packet -> loop.execute(() -> replies.accept(packet)));
    udp = new UdpRelay(network.namespace(), loop);
  }

  /** Forwards those ports of a far host to the same ports on this host's loopback. */
  public static Gateway toLoopback(
      List<Integer> ports,
      NetworkStack network,
      Consumer<Packet> kernel,
      SocketLoop loop,
      Consumer<Packet> replies) {
    Targets targets =
        (address, port) ->
            ports.contains(port)
                ? Optional.of(new InetSocketAddress(LOOPBACK, port))
                : Optional.empty();
    return new Gateway(network, kernel, loop, replies, targets, false);
  }

  /**
   * Forwards traffic to its real destination, and DNS queries for {@link AddressPlan#NAME_SERVERS}
   * to the given name servers.
   */
  public static Gateway toInternet(
      List<InetAddress> nameServers,
      NetworkStack network,
      Consumer<Packet> kernel,
      SocketLoop loop,
      Consumer<Packet> replies)
      throws IOException {
    network.ownAllBut(AddressPlan.DEVICES);
    Targets targets =
        (address, port) -> {
          if (AddressPlan.NAME_SERVERS.contains(address)) {
            InetAddress server =
                nameServers.get(
                    Math.floorMod(
                        address - AddressPlan.NAME_SERVERS.address() - 1, nameServers.size()));
            return Optional.of(new InetSocketAddress(server, port)).filter(it -> port == 53);
          }
          InetAddress host = Subnet.inet(address);
          return Optional.of(new InetSocketAddress(host, port))
              .filter(
                  it ->
                      !host.isLoopbackAddress()
                          && !host.isAnyLocalAddress()
                          && !host.isMulticastAddress());
        };
    return new Gateway(network, kernel, loop, replies, targets, true);
  }

  /** Takes a packet for the far host, on the loop's thread. */
  public void accept(Packet packet) {
    boolean opensFlow =
        packet.opensConnection() || (packet.protocol() == Packet.UDP && !packet.isLaterFragment());
    Optional<InetSocketAddress> target =
        opensFlow ? targets.of(packet.destination(), packet.destinationPort()) : Optional.empty();
    if (target.isPresent() && packet.protocol() == Packet.TCP) {
      tcp.open(packet, target.get());
    } else if (relaysPings && packet.isEchoRequest()) {
      ping(packet);
    } else {
      target.ifPresent(it -> udp.open(packet, it));
      kernel.accept(packet);
    }
  }

  @Override
  public void close() {
    tcp.close();
  }

  /**
   * The far host's kernel answers for any address, so the kernel gets an echo request only after
   * the real host has answered.
   */
  private void ping(Packet request) {
    if (pings.tryAcquire()) {
      Threads.start(
          "hoardlab-ping",
          () -> {
            if (Ping.answers(request.destination(), PING_TIMEOUT)) {
              loop.execute(() -> kernel.accept(request));
            }
            pings.release();
          });
    }
  }
}
