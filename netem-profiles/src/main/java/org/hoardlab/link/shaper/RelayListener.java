package org.hoardlab.link.shaper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** A listening socket that relays each connection to one address. It lives on the loop's thread. */
final class RelayListener {
  private static final int BACKLOG = 1_024;

  private final SocketLoop loop;
  private final String name;
  private final ServerSocketChannel listener;
  private final InetSocketAddress address;
  private final InetSocketAddress target;
  private final Supplier<Throttle> throttles;
  private final Set<Relay> relays = new HashSet<>();

  RelayListener(
      SocketLoop loop,
      String name,
      InetSocketAddress address,
      InetSocketAddress target,
      Supplier<Throttle> throttles) {
    this.loop = loop;
    this.name = name;
    this.target = target;
    this.throttles = throttles;
    try {
      listener = ServerSocketChannel.open();
      try {
        listener.bind(address, BACKLOG);
        loop.register(listener, SelectionKey.OP_ACCEPT, this::accept);
      } catch (IOException | RuntimeException e) {
        listener.close();
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "the link " + name + " cannot listen on " + address + ": " + e.getMessage(), e);
    }
    this.address = new InetSocketAddress(address.getAddress(), listener.socket().getLocalPort());
  }

  InetSocketAddress address() {
    return address;
  }

  void close() {
    Sockets.close(listener);
    List.copyOf(relays).forEach(Relay::abort);
  }

  private void accept() {
    try {
      for (SocketChannel client = listener.accept(); client != null; client = listener.accept()) {
        Relay relay = new Relay(loop, client, throttles.get(), relays::remove);
        relays.add(relay);
        relay.connect(target);
      }
    } catch (IOException e) {
      // Left open, the listener would be ready again at once, for ever.
      close();
      loop.fail("the link " + name + " could not take a connection (see ulimit -n)", e);
    }
  }
}
