package org.hoardlab.programs.packet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.hoardlab.link.shaper.SocketLoop;
import org.hoardlab.link.shaper.Sockets;
import org.hoardlab.programs.packet.Router.Hop;

/**
 * Carries packets between the routers of nodes, by one TCP connection each way. A connection begins
 * with the trial's token. Each message then has a byte for its kind, two for its length, and a
 * body. Only the loop's thread may use this class.
 */
public final class PacketTunnels implements Router.Peers {
  private static final List<Hop> HOPS = List.of(Hop.values());
  private static final int ASSOCIATION = HOPS.size();
  private static final int HEADER = 3;
  private static final int BUFFER = 4 << 20;

  private final SocketLoop loop;
  private final int node;
  private final ToIntFunction<String> nodeOf;
  private final byte[] token;
  private final Map<Integer, Outgoing> outgoing = new HashMap<>();
  private long lost;

  /** Makes the tunnels of that node, of which none is open yet. */
  public PacketTunnels(SocketLoop loop, int node, ToIntFunction<String> nodeOf, String token) {
    this.loop = loop;
    this.node = node;
    this.nodeOf = nodeOf;
    this.token = token.getBytes(UTF_8);
  }

  /** Hands what other nodes send to the router. The loop closes the socket. */
  public void listen(ServerSocketChannel listener, Router router) throws IOException {
    loop.register(
        listener,
        SelectionKey.OP_ACCEPT,
        () -> {
          try {
            SocketChannel peer = listener.accept();
            if (peer != null) {
              loop.register(peer, SelectionKey.OP_READ, new Incoming(peer, router));
            }
          } catch (IOException e) {
            loop.fail("cannot take another node's packets", e);
          }
        });
  }

  /** Opens a tunnel to that node, unless one is open to that address. */
  public void connect(int peer, InetSocketAddress address) {
    Outgoing old = outgoing.get(peer);
    if (peer != node && (old == null || !old.address.equals(address) || !old.channel.isOpen())) {
      try {
        outgoing.put(peer, new Outgoing(address));
      } catch (IOException e) {
        loop.fail("cannot send packets to the node at " + address, e);
      }
    }
  }

  /** How many messages were dropped because their tunnel was broken or full. */
  public long lost() {
    return lost;
  }

  @Override
  public boolean isHere(String name) {
    return nodeOf.applyAsInt(name) == node;
  }

  @Override
  public void send(String name, Hop hop, Packet packet) {
    send(name, HOPS.indexOf(hop), packet.buffer());
  }

  @Override
  public void associate(String linkOwner, int address, int mode) {
    send(linkOwner, ASSOCIATION, ByteBuffer.allocate(8).putInt(address).putInt(mode).flip());
  }

  private void send(String name, int kind, ByteBuffer body) {
    Outgoing tunnel = outgoing.get(nodeOf.applyAsInt(name));
    if (tunnel == null
        || !tunnel.channel.isOpen()
        || tunnel.buffer.remaining() < HEADER + body.remaining()) {
      lost++;
      return;
    }
    loop.noteLag();
    tunnel.buffer.put((byte) kind).putShort((short) body.remaining()).put(body);
    if (tunnel.channel.isConnected()) {
      // The loop writes in its next turn, and so sends all packets of the current turn together.
      tunnel.key.interestOps(SelectionKey.OP_WRITE);
    }
  }

  private final class Outgoing {
    final InetSocketAddress address;
    final SocketChannel channel = SocketChannel.open();
    final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER).put(token);
    final SelectionKey key;

    Outgoing(InetSocketAddress address) throws IOException {
      this.address = address;
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      key = loop.register(channel, SelectionKey.OP_CONNECT, this::write);
      if (channel.connect(address)) {
        key.interestOps(SelectionKey.OP_WRITE);
      }
    }

    private void write() {
      try {
        if (channel.finishConnect()) {
          channel.write(buffer.flip());
          key.interestOps(buffer.compact().position() > 0 ? SelectionKey.OP_WRITE : 0);
        }
      } catch (IOException broken) {
        lost++;
        Sockets.close(channel);
      }
    }
  }

  private final class Incoming implements Runnable {
    private final SocketChannel channel;
    private final Router router;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 18);
    private boolean admitted;

    Incoming(SocketChannel channel, Router router) {
      this.channel = channel;
      this.router = router;
    }

    @Override
    public void run() {
      try {
        if (channel.read(buffer) < 0 || !take(buffer.flip())) {
          channel.close();
        }
        buffer.compact();
      } catch (IOException broken) {
        // The sending node counts the lost messages.
        Sockets.close(channel);
      }
    }

    /** Processes all complete messages. Returns false if the sender's token is wrong. */
    private boolean take(ByteBuffer in) {
      if (!admitted && in.remaining() >= token.length) {
        byte[] offered = new byte[token.length];
        in.get(offered);
        if (!MessageDigest.isEqual(offered, token)) {
          return false;
        }
        admitted = true;
      }
      while (admitted
          && in.remaining() >= HEADER
          && in.remaining() >= HEADER + in.getShort(in.position() + 1)) {
        int kind = in.get();
        int length = in.getShort();
        ByteBuffer body = in.slice(in.position(), length);
        in.position(in.position() + length);
        if (kind == ASSOCIATION) {
          router.associate(body.getInt(), body.getInt());
        } else {
          Packet.parse(body).ifPresent(packet -> router.forward(HOPS.get(kind), packet));
        }
      }
      return true;
    }
  }
}
