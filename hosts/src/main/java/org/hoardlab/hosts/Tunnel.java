package org.hoardlab.hosts;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.link.shaper.Sockets;

/**
 * One end of a tunnel that multiplexes TCP connections over a pair of byte streams. A connection to
 * a forwarded loopback port comes out at the same loopback port at the other end. A half-close
 * closes the whole connection.
 *
 * <p>A frame begins with a connection number and a count. A positive count is the length of the
 * data that follows, 0 closes the connection, and a negative count opens a connection to port
 * {@code -count}. Each end numbers its own connections from 1, and negates the numbers that it
 * receives.
 */
final class Tunnel implements Closeable {
  private final OutputStream out;
  private final Map<Integer, Socket> connections = new ConcurrentHashMap<>();
  private final AtomicInteger opened = new AtomicInteger();
  private volatile boolean closed;

  Tunnel(OutputStream out) {
    this.out = out;
  }

  static ServerSocket listen(int port) throws IOException {
    return new ServerSocket(port, 50, InetAddress.getLoopbackAddress());
  }

  /** Forwards the listener's connections until the listener is closed. */
  void forward(ServerSocket listener) {
    Subprocesses.inBackground(
        () -> {
          while (true) {
            Socket socket = listener.accept();
            int number = opened.incrementAndGet();
            connections.put(number, socket);
            send(number, -listener.getLocalPort(), ByteBuffer.allocate(0));
            relay(number, socket);
          }
        });
  }

  /** Reads the other end's frames until the stream ends, and then closes all connections. */
  void receive(InputStream stream) throws IOException {
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(stream))) {
      while (true) {
        int number = -in.readInt();
        int count = in.readInt();
        take(number, count, in.readNBytes(Math.max(0, Math.min(count, Sockets.COPY_BUFFER))));
      }
    } finally {
      close();
    }
  }

  @Override
  public void close() throws IOException {
    closed = true;
    for (Socket socket : connections.values()) {
      socket.close();
    }
  }

  private void take(int number, int count, byte[] bytes) throws IOException {
    Socket socket = count < 0 ? new Socket(Proxy.NO_PROXY) : connections.get(number);
    try {
      if (socket != null && count < 0) {
        connections.put(number, socket);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), -count));
        relay(number, socket);
      } else if (socket != null && count == 0) {
        socket.close();
      } else if (socket != null) {
        socket.getOutputStream().write(bytes);
      }
    } catch (IOException refusedOrBroken) {
      end(number);
    }
  }

  private void relay(int number, Socket socket) {
    Subprocesses.inBackground(
        () -> {
          try {
            socket.setTcpNoDelay(true);
            if (!closed) {
              Sockets.copy(
                  Channels.newChannel(socket.getInputStream()),
                  bytes -> send(number, bytes.remaining(), bytes));
            }
          } finally {
            end(number);
          }
        });
  }

  private void end(int number) throws IOException {
    Socket socket = connections.remove(number);
    if (socket != null) {
      socket.close();
      send(number, 0, ByteBuffer.allocate(0));
    }
  }

  private synchronized void send(int number, int count, ByteBuffer bytes) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(2 * Integer.BYTES + bytes.remaining());
    out.write(frame.putInt(number).putInt(count).put(bytes).array());
    out.flush();
  }
}
