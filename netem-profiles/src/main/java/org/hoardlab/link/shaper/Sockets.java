package org.hoardlab.link.shaper;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/** Closes sockets, and copies unshaped traffic between blocking sockets. */
public final class Sockets {
  public static final int COPY_BUFFER = 32 * 1024;

  /** Consumes some or all of a buffer's remaining bytes. */
  public interface Sink {
    void write(ByteBuffer bytes) throws IOException;
  }

  private Sockets() {}

  static InetSocketAddress anyLoopbackPort() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  }

  public static void close(Closeable channel) {
    try {
      channel.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(Sockets.class).debug("could not close a socket", e);
    }
  }

  /** Closes the socket with a TCP reset, and discards its unsent data. */
  public static void reset(SocketChannel channel) {
    try {
      channel.setOption(StandardSocketOptions.SO_LINGER, 0);
    } catch (IOException e) {
      LoggerFactory.getLogger(Sockets.class).debug("the socket was closed already", e);
    }
    close(channel);
  }

  /** Copies both ways, then closes both sockets. Passes on a half-close; an error resets both. */
  public static void splice(SocketChannel one, SocketChannel other) {
    CompletableFuture<Void> reverse =
        CompletableFuture.runAsync(
            () -> pass(other, one), work -> new Thread(work, "splice").start());
    pass(one, other);
    reverse.join();
    close(one);
    close(other);
  }

  /** Copies up to the end of the stream. Reading pauses while the sink blocks. */
  public static void copy(ReadableByteChannel from, Sink to) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(COPY_BUFFER);
    while (from.read(bytes.clear()) >= 0) {
      for (bytes.flip(); bytes.hasRemaining(); ) {
        to.write(bytes);
      }
    }
  }

  private static void pass(SocketChannel from, SocketChannel to) {
    try {
      if (to.supportedOptions().contains(StandardSocketOptions.TCP_NODELAY)) {
        to.setOption(StandardSocketOptions.TCP_NODELAY, true);
      }
      copy(from, to::write);
      to.shutdownOutput();
    } catch (IOException broken) {
      reset(from);
      reset(to);
    }
  }
}
