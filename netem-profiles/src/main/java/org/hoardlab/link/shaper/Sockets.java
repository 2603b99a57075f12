package org.hoardlab.link.shaper;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import org.slf4j.LoggerFactory;

/** Closing sockets, where a failure leaves nothing to be done. */
public final class Sockets {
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

  /** Closes so that what is unsent is dropped and the peer sees a reset. */
  static void reset(SocketChannel channel) {
    try {
      channel.setOption(StandardSocketOptions.SO_LINGER, 0);
    } catch (IOException e) {
      LoggerFactory.getLogger(Sockets.class).debug("the socket was closed already", e);
    }
    close(channel);
  }
}
