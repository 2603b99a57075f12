package org.hoardlab.programs.gateway;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.link.shaper.SocketLoop;
import org.hoardlab.link.shaper.Sockets;
import org.hoardlab.programs.linux.Namespace;
import org.hoardlab.programs.packet.Packet;

/**
 * Gives each of a device's UDP flows a socket of this host, as a NAT would. Only the loop's thread
 * may use this class.
 */
final class UdpRelay {
  /** The shortest mapping timeout that RFC 4787 allows. */
  private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(2);

  private static final int SOCKET_BUFFER = 4 << 20;

  private final Namespace farHost;
  private final SocketLoop loop;
  private final Map<SocketPair, Mapping> mappings = new HashMap<>();
  private final ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);

  UdpRelay(Namespace farHost, SocketLoop loop) {
    this.farHost = farHost;
    this.loop = loop;
  }

  /**
   * Creates a mapping for the packet's flow, if there is none. If the target has no route, the far
   * host's kernel refuses the packet.
   */
  void open(Packet packet, InetSocketAddress target) {
    SocketPair ends = SocketPair.of(packet);
    if (!mappings.containsKey(ends)) {
      Mapping mapping = new Mapping(ends);
      try {
        mapping.connect(target);
      } catch (IOException e) {
        mapping.close();
      }
    }
  }

  private final class Mapping {
    private final SocketPair ends;
    private final List<DatagramChannel> sockets = new ArrayList<>();
    private long lastUsed = loop.clock().now();

    Mapping(SocketPair ends) {
      this.ends = ends;
    }

    void connect(InetSocketAddress target) throws IOException {
      DatagramChannel outer = own(DatagramChannel.open()).connect(target);
      DatagramChannel inner =
          own(farHost.call(() -> DatagramChannel.open(StandardProtocolFamily.INET)));
      inner
          .setOption(StandardSocketOptions.SO_REUSEADDR, true)
          .bind(ends.farHost())
          .connect(ends.device());
      loop.register(inner, SelectionKey.OP_READ, () -> copy(inner, outer));
      loop.register(outer, SelectionKey.OP_READ, () -> copy(outer, inner));
      mappings.put(ends, this);
      expire();
    }

    void close() {
      mappings.remove(ends);
      sockets.forEach(Sockets::close);
    }

    private DatagramChannel own(DatagramChannel socket) throws IOException {
      sockets.add(socket);
      return socket.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER);
    }

    private void copy(DatagramChannel from, DatagramChannel to) {
      lastUsed = loop.clock().now();
      try {
        while (from.receive(datagram.clear()) != null) {
          to.write(datagram.flip());
        }
      } catch (IOException refused) {
        // An ICMP error came for an earlier datagram. A NAT keeps its mapping then.
      }
    }

    private void expire() {
      long due = lastUsed + IDLE_TIMEOUT.toNanos();
      if (due > loop.clock().now()) {
        loop.clock().at(due, this::expire);
      } else {
        close();
      }
    }
  }
}
