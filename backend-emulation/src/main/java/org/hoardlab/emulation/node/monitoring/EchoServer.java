package org.hoardlab.emulation.node.monitoring;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.hoardlab.emulation.cluster.Endpoints;
import org.hoardlab.link.Frames;
import org.hoardlab.protocol.control.Ready;

/**
 * Answers other nodes' pings. Like the ports of the radio traffic, its ports are any that are free,
 * so a firewall treats both alike.
 */
final class EchoServer {
  private final Selector selector;
  private final ByteBuffer token;
  private final ServerSocketChannel tcp;
  private final DatagramChannel udp;
  private final ByteBuffer buffer = ByteBuffer.allocate(Frames.MAX_DATAGRAM);

  /**
   * Registers with the selector. Its owner must run the attachment of each ready key, and close the
   * channels in the end.
   */
  EchoServer(Selector selector, InetAddress address, byte[] token) throws IOException {
    this.selector = selector;
    this.token = ByteBuffer.wrap(token);
    tcp = ServerSocketChannel.open();
    register(tcp, SelectionKey.OP_ACCEPT, this::accept);
    tcp.bind(new InetSocketAddress(address, 0), 1_024);
    udp = DatagramChannel.open();
    register(udp, SelectionKey.OP_READ, this::answerDatagrams);
    udp.bind(new InetSocketAddress(address, 0));
  }

  void addTo(Ready.Builder ready) {
    ready.setTcpEcho(Endpoints.of((InetSocketAddress) tcp.socket().getLocalSocketAddress()));
    ready.setUdpEcho(Endpoints.of((InetSocketAddress) udp.socket().getLocalSocketAddress()));
  }

  private void register(SelectableChannel channel, int interest, NetworkMonitor.Handler handler)
      throws IOException {
    channel.configureBlocking(false).register(selector, interest, handler);
  }

  private void accept() throws IOException {
    SocketChannel peer = tcp.accept();
    if (peer != null) {
      register(peer, SelectionKey.OP_READ, () -> answer(peer));
      peer.setOption(StandardSocketOptions.TCP_NODELAY, true);
    }
  }

  private void answer(SocketChannel peer) throws IOException {
    if (peer.read(buffer.clear()) < 0) {
      peer.close();
    } else {
      peer.write(buffer.flip());
    }
  }

  /** A ping holds the time at which it was sent and then the token. The answer is that time. */
  private void answerDatagrams() throws IOException {
    for (var peer = udp.receive(buffer.clear()); peer != null; peer = udp.receive(buffer.clear())) {
      if (buffer.position() >= Long.BYTES + token.limit()
          && buffer.slice(Long.BYTES, token.limit()).equals(token)) {
        try {
          udp.send(buffer.slice(0, Long.BYTES), peer);
        } catch (IOException refusedByFirewall) {
          // The peer finds its ping unanswered.
        }
      }
    }
  }
}
