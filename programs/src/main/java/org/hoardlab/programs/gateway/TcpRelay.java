package org.hoardlab.programs.gateway;

import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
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
 * Joins devices' TCP connections to connections of this host. A device's SYN is held until the real
 * target has answered, so the device sees that target's delay, refusal or silence.
 */
final class TcpRelay implements Closeable {
  /** How long a target gets to answer, and then the device to finish its handshake. */
  private static final int HANDSHAKE_MILLIS = 60_000;

  private static final int BACKLOG = 1_024;
  private static final String THREAD = "hoardlab-gateway";

  private final Namespace farHost;
  private final Consumer<Packet> toKernel;
  private final Consumer<Packet> toDevice;
  private final Map<Integer, ServerSocket> listeners = new HashMap<>();
  private final Map<SocketPair, Splice> splices = new ConcurrentHashMap<>();
  private boolean closed;

  TcpRelay(Namespace farHost, Consumer<Packet> toKernel, Consumer<Packet> toDevice) {
    this.farHost = farHost;
    this.toKernel = toKernel;
    this.toDevice = toDevice;
  }

  /** Takes a device's SYN, which may be a repeated one. */
  void open(Packet syn, InetSocketAddress target) {
    SocketPair ends = SocketPair.of(syn);
    Splice known = splices.get(ends);
    if (known == null) {
      Splice splice = new Splice();
      splices.put(ends, splice);
      Threads.start(
          THREAD,
          () -> {
            splice.run(syn, target);
            splices.remove(ends);
          });
    } else if (known.outer.isConnected()) {
      toKernel.accept(syn);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    listeners.values().forEach(Sockets::close);
    splices.values().forEach(Splice::reset);
  }

  private synchronized void listenOn(int port) throws IOException {
    if (closed) {
      throw new IOException("the trial is over");
    }
    if (!listeners.containsKey(port)) {
      ServerSocket listener = farHost.call(() -> new ServerSocket(port, BACKLOG));
      listeners.put(port, listener);
      Threads.start(THREAD, () -> accept(listener));
    }
  }

  private void accept(ServerSocket listener) {
    try {
      while (true) {
        Socket inner = listener.accept();
        Splice splice =
            splices.get(
                new SocketPair(
                    (InetSocketAddress) inner.getRemoteSocketAddress(),
                    (InetSocketAddress) inner.getLocalSocketAddress()));
        if (splice == null || !splice.inner.complete(inner)) {
          abort(inner);
        }
      }
    } catch (IOException e) {
      // Without a listener, the kernel refuses further connections.
      Sockets.close(listener);
    }
  }

  private static void abort(Socket socket) {
    try (socket) {
      socket.setSoLinger(true, 0);
    } catch (IOException closedAlready) {
      // There is nothing left to reset.
    }
  }

  /** One connection: the device's inside the far host, and the one to the target outside. */
  private final class Splice {
    final Socket outer = new Socket(Proxy.NO_PROXY);
    final CompletableFuture<Socket> inner = new CompletableFuture<>();

    void run(Packet syn, InetSocketAddress target) {
      try (outer) {
        outer.connect(target, HANDSHAKE_MILLIS);
        listenOn(syn.destinationPort());
        toKernel.accept(syn);
        try (Socket device = inner.orTimeout(HANDSHAKE_MILLIS, TimeUnit.MILLISECONDS).join()) {
          CompletableFuture<Void> upward =
              CompletableFuture.runAsync(
                  () -> copy(device, outer), work -> Threads.start(THREAD, work));
          copy(outer, device);
          upward.join();
        }
      } catch (ConnectException refused) {
        toDevice.accept(syn.refusal());
      } catch (IOException | CompletionException unreachable) {
        // The device hears nothing, and times out.
      }
    }

    void reset() {
      abort(outer);
      Optional.ofNullable(inner.exceptionally(timeout -> null).getNow(null))
          .ifPresent(TcpRelay::abort);
    }

    private void copy(Socket from, Socket to) {
      try {
        to.setTcpNoDelay(true);
        from.getInputStream().transferTo(to.getOutputStream());
        to.shutdownOutput();
      } catch (IOException broken) {
        reset();
      }
    }
  }
}
