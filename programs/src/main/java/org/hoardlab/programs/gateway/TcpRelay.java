package org.hoardlab.programs.gateway;

import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.hoardlab.link.shaper.Sockets;
import org.hoardlab.programs.linux.Namespace;
import org.hoardlab.programs.linux.Threads;
import org.hoardlab.programs.packet.Packet;

/**
 * Splices devices' TCP connections to connections of this host. A device's SYN is held until the
 * real target has answered, so the device sees that target's delay, refusal or silence.
 */
final class TcpRelay implements Closeable {
  /** The timeout for connecting to the target, and then again for the device's handshake. */
  private static final int HANDSHAKE_MILLIS = 60_000;

  private static final int BACKLOG = 1_024;
  private static final String THREAD = "hoardlab-gateway";

  private final Namespace farHost;
  private final Consumer<Packet> toKernel;
  private final Consumer<Packet> toDevice;
  private final Map<Integer, ServerSocketChannel> listeners = new HashMap<>();
  private final Map<SocketPair, Connection> connections = new ConcurrentHashMap<>();
  private boolean closed;

  TcpRelay(Namespace farHost, Consumer<Packet> toKernel, Consumer<Packet> toDevice) {
    this.farHost = farHost;
    this.toKernel = toKernel;
    this.toDevice = toDevice;
  }

  /** Takes a device's SYN, which may be a retransmission. */
  void open(Packet syn, InetSocketAddress target) {
    SocketPair ends = SocketPair.of(syn);
    Connection known = connections.get(ends);
    if (known == null) {
      try {
        Connection connection = new Connection(SocketChannel.open(), new CompletableFuture<>());
        connections.put(ends, connection);
        Threads.start(THREAD, () -> relay(connection, syn, target));
      } catch (IOException outOfSockets) {
        // The SYN is dropped, and the device retransmits it.
      }
    } else if (known.outer.isConnected()) {
      toKernel.accept(syn);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    listeners.values().forEach(Sockets::close);
    connections.values().forEach(Connection::reset);
  }

  private synchronized void listenOn(int port) throws IOException {
    if (closed) {
      throw new IOException("the trial is over");
    }
    if (!listeners.containsKey(port)) {
      listeners.put(port, farHost.call(ServerSocketChannel::open));
    }
    ServerSocketChannel listener = listeners.get(port);
    if (!listener.socket().isBound()) {
      listener.bind(new InetSocketAddress(port), BACKLOG);
      Threads.start(THREAD, () -> accept(listener));
    }
  }

  private void accept(ServerSocketChannel listener) {
    try {
      while (true) {
        SocketChannel inner = listener.accept();
        Connection connection =
            connections.get(
                new SocketPair(
                    (InetSocketAddress) inner.getRemoteAddress(),
                    (InetSocketAddress) inner.getLocalAddress()));
        if (connection == null || !connection.inner.complete(inner)) {
          Sockets.reset(inner);
        }
      }
    } catch (IOException e) {
      // Without a listener, the kernel refuses further connections.
      Sockets.close(listener);
    }
  }

  private void relay(Connection connection, Packet syn, InetSocketAddress target) {
    try (SocketChannel outer = connection.outer) {
      outer.socket().connect(target, HANDSHAKE_MILLIS);
      listenOn(syn.destinationPort());
      toKernel.accept(syn);
      Sockets.splice(
          outer, connection.inner.orTimeout(HANDSHAKE_MILLIS, TimeUnit.MILLISECONDS).join());
    } catch (ConnectException refused) {
      toDevice.accept(syn.refusal());
    } catch (IOException | CompletionException unreachable) {
      // The device gets no answer, and times out.
    }
    connections.remove(SocketPair.of(syn));
  }

  /** The socket to the real target, and the socket that the far host accepts from the device. */
  private record Connection(SocketChannel outer, CompletableFuture<SocketChannel> inner) {
    void reset() {
      Sockets.reset(outer);
      var unused = inner.thenAccept(Sockets::reset);
    }
  }
}
