package org.hoardlab.emulation.node.monitoring;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.hoardlab.emulation.cluster.HostSockets;
import org.hoardlab.link.Frames;
import org.hoardlab.protocol.control.Ready;

/**
 * Answers other nodes' pings. The echo ports come from the same range as the ports for radio
 * traffic, so a firewall treats both alike.
 */
final class EchoServer {
  private final Selector selector;
  private final ByteBuffer token;
  private final HostSockets sockets;
  private final ServerSocketChannel tcp;
  private final DatagramChannel udp;
  private final ByteBuffer buffer = ByteBuffer.allocate(Frames.MAX_DATAGRAM);

  /**
   * Registers with the selector. The selector's owner must run the attachment of each ready key,
   * and close the channels in the end.
   */
  EchoServer(Selector selector, HostSockets sockets, byte[] token) throws IOException {
    this.selector = selector;
    this.sockets = sockets;
    this.token = ByteBuffer.wrap(token);
    tcp = ServerSocketChannel.open();
    register(tcp, SelectionKey.OP_ACCEPT, this::accept);
    sockets.ports().bind(sockets.listen(), free -> tcp.bind(free, 1_024));
    udp = DatagramChannel.open();
    register(udp, SelectionKey.OP_READ, this::answerDatagrams);
    sockets.ports().bind(sockets.listen(), udp::bind);
  }

  void addTo(Ready.Builder ready) {
    ready.setTcpEcho(sockets.endpoint(tcp.socket().getLocalPort()));
    ready.setUdpEcho(sockets.endpoint(udp.socket().getLocalPort()));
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

  /**
   * A UDP ping holds its send time and then the trial's token. The reply holds only the send time.
   */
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
