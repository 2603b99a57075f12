package org.hoardlab.link.shaper;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Copies between a client and a server, as fast as a {@link Throttle} lets it. */
final class Relay {
  private final SocketLoop loop;
  private final Throttle throttle;
  private final Consumer<Relay> whenClosed;
  private final Side client;
  private final Side server;
  private boolean closed;

  Relay(SocketLoop loop, SocketChannel accepted, Throttle throttle, Consumer<Relay> whenClosed)
      throws IOException {
    this.loop = loop;
    this.throttle = throttle;
    this.whenClosed = whenClosed;
    client = new Side(accepted);
    server = new Side(SocketChannel.open());
  }

  void connect(InetSocketAddress target) {
    try {
      client.channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      server.channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      server.channel.connect(target);
      server.serve();
      client.serve();
    } catch (IOException e) {
      abort();
    }
  }

  void abort() {
    end(Sockets::reset);
  }

  private void end(Consumer<SocketChannel> closer) {
    if (!closed) {
      closed = true;
      closer.accept(client.channel);
      closer.accept(server.channel);
      throttle.close();
      whenClosed.accept(this);
    }
  }

  /** One socket, with the bytes that are on their way to it. */
  private final class Side {
    final SocketChannel channel;
    final SelectionKey key;
    final Queue<ByteBuffer> chunks = new ArrayDeque<>(2);
    final LongConsumer release = this::release;
    long held;
    long released;
    boolean readToEnd;

    Side(SocketChannel channel) throws IOException {
      this.channel = channel;
      key = loop.register(channel, 0, this::serve);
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

    void release(long bytes) {
      released += bytes;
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
        if (count <= 0) {
          readToEnd = count < 0;
          return;
        }
        other().chunks.add(ByteBuffer.allocate(count).put(scratch.flip()).flip());
        other().held += count;
        throttle.offer(this == client, count, other().release);
      }
    }

    void write() throws IOException {
      while (released > 0 && channel.isConnected()) {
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
      return !readToEnd && other().held < throttle.capacity();
    }

    int interest() {
      if (!channel.isConnected()) {
        return SelectionKey.OP_CONNECT;
      }
      return (wantsToRead() ? SelectionKey.OP_READ : 0)
          | (released > 0 ? SelectionKey.OP_WRITE : 0);
    }
  }

  /** Ends the relay if it is done, and otherwise says what each socket is waiting for. */
  private void closeOrAwait() {
    if (client.readToEnd) {
      abort();
    } else if (server.readToEnd && client.held == 0) {
      end(Sockets::close);
    } else if (!closed) {
      client.key.interestOps(client.interest());
      server.key.interestOps(server.interest());
    }
  }
}
