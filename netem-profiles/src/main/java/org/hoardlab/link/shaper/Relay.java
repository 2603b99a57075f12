package org.hoardlab.link.shaper;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.hoardlab.time.Timer;

/**
 * Copies bytes between a client and a server, as fast as a {@link Throttle} allows. Unlike {@link
 * Sockets#splice}, a relay never blocks, so one thread serves all connections.
 */
final class Relay {
  /**
   * How long the socket to the server stays open after the server's last bytes, if the relay may
   * hang up. On a slow link, those bytes are still in flight by then.
   */
  private static final Duration IDLE = Duration.ofMillis(200);

  /** The type of a TLS record that belongs to the handshake. */
  private static final byte TLS_HANDSHAKE = 22;

  private final SocketLoop loop;
  private final Throttle throttle;
  private final Consumer<Relay> whenClosed;
  private final InetSocketAddress target;
  private final boolean mayHangUp;
  private final Side client;
  private final Side server;
  private Timer idle = Timer.NONE;
  private boolean closed;
  private boolean begun;
  private boolean tls;

  /** Does nothing until {@link #connect}. See {@link ShapedLink#hangUpWhenIdle} for the flag. */
  Relay(
      SocketLoop loop,
      SocketChannel accepted,
      InetSocketAddress target,
      boolean mayHangUp,
      Throttle throttle,
      Consumer<Relay> whenClosed)
      throws IOException {
    this.loop = loop;
    this.target = target;
    this.mayHangUp = mayHangUp;
    this.throttle = throttle;
    this.whenClosed = whenClosed;
    client = new Side(accepted);
    server = new Side(SocketChannel.open());
  }

  void connect() {
    try {
      client.channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      dial();
      throttle.connected(client.channel.socket().getPort(), server.channel.socket().getLocalPort());
      server.serve();
      client.serve();
    } catch (IOException e) {
      abort();
    }
  }

  private void dial() throws IOException {
    server.channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
    server.channel.connect(target);
  }

  /**
   * Half-closes the socket to the server, so that the server can finish a response that it has
   * begun.
   */
  private void hangUp() {
    try {
      if (server.channel.isConnected()) {
        server.channel.shutdownOutput();
        server.hungUp = true;
      }
    } catch (IOException e) {
      abort();
    }
  }

  /**
   * Reconnects to the server after a hang-up. The request is still crossing the link, so
   * reconnecting adds no delay.
   */
  private void redialIfNeeded() throws IOException {
    if (server.held > 0 && !server.channel.isOpen()) {
      server.use(SocketChannel.open());
      dial();
    }
  }

  /**
   * The time for which the link has carried this connection's bytes, or 0 if the connection's use
   * of TLS differs from the argument.
   */
  long busyTime(boolean overTls) {
    return tls == overTls ? throttle.busyTime() : 0;
  }

  void abort() {
    end(Sockets::reset);
  }

  private void end(Consumer<SocketChannel> closer) {
    if (!closed) {
      closed = true;
      idle.cancel();
      closer.accept(client.channel);
      closer.accept(server.channel);
      throttle.close();
      whenClosed.accept(this);
    }
  }

  /** One socket, with the bytes that are queued for writing to it. */
  private final class Side {
    SocketChannel channel;
    SelectionKey key;
    final Queue<ByteBuffer> chunks = new ArrayDeque<>(2);
    final LongConsumer release = this::release;
    long held;
    long released;
    boolean readToEnd;
    boolean hungUp;

    Side(SocketChannel channel) throws IOException {
      this.channel = channel;
      key = loop.register(channel, 0, this::serve);
    }

    void use(SocketChannel next) throws IOException {
      channel = next;
      key = loop.register(next, 0, this::serve);
      hungUp = false;
    }

    Side other() {
      return this == client ? server : client;
    }

    void serve() {
      try {
        if (!closed && channel.finishConnect()) {
          read();
          write();
        }
        closeOrAwait();
      } catch (IOException e) {
        abort();
      }
    }

    /**
     * Defers the write, because a late shaper releases several segments in one turn of the loop and
     * one write can send them all.
     */
    void release(long bytes) {
      if (released == 0) {
        loop.defer(this::flush);
      }
      released += bytes;
    }

    void flush() {
      try {
        write();
        closeOrAwait();
      } catch (IOException e) {
        abort();
      }
    }

    void read() throws IOException {
      while (!closed && wantsToRead()) {
        ByteBuffer scratch = loop.scratch();
        int count = channel.read(scratch);
        if (count < 0 && hungUp) {
          channel.close();
          return;
        } else if (count <= 0) {
          readToEnd = count < 0;
          return;
        }
        idle.cancel();
        if (mayHangUp && this == server && held == 0) {
          idle = loop.clock().after(IDLE, Relay.this::hangUp);
        }
        tls |= !begun && scratch.get(0) == TLS_HANDSHAKE;
        begun = true;
        other().chunks.add(ByteBuffer.allocate(count).put(scratch.flip()).flip());
        other().held += count;
        throttle.offer(this == client, count, other().release);
      }
    }

    void write() throws IOException {
      while (wantsToWrite() && channel.isConnected()) {
        ByteBuffer chunk = chunks.element();
        int offered = (int) Math.min(released, chunk.remaining());
        int count = channel.write(chunk.slice(chunk.position(), offered));
        released -= count;
        held -= count;
        if (!chunk.position(chunk.position() + count).hasRemaining()) {
          chunks.remove();
        }
        if (count < offered) {
          return;
        }
      }
    }

    boolean wantsToRead() {
      return !readToEnd && other().held < throttle.capacity(this == client);
    }

    boolean wantsToWrite() {
      return released > 0 && !hungUp;
    }

    int interest() {
      if (!channel.isConnected()) {
        return SelectionKey.OP_CONNECT;
      }
      return (wantsToRead() ? SelectionKey.OP_READ : 0)
          | (wantsToWrite() ? SelectionKey.OP_WRITE : 0);
    }
  }

  /** Closes the relay if it has finished, and otherwise updates each socket's selector interest. */
  private void closeOrAwait() throws IOException {
    if (client.readToEnd) {
      abort();
    } else if (server.readToEnd && client.held == 0) {
      end(Sockets::close);
    } else if (!closed) {
      client.key.interestOps(client.interest());
      redialIfNeeded();
      if (server.channel.isOpen()) {
        server.key.interestOps(server.interest());
      }
    }
  }
}
