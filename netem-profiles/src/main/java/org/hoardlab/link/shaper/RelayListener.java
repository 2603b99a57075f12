package org.hoardlab.link.shaper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A listening socket that relays each connection to one address. It lives on the loop's thread. */
final class RelayListener {
  private static final int BACKLOG = 1_024;

  private final SocketLoop loop;
  private final String name;
  private final ServerSocketChannel listener;
  private final InetSocketAddress address;
  private final InetSocketAddress target;
  private final Clients clients;
  private final Set<Relay> relays = new HashSet<>();
  private boolean mayHangUp;
  private long closedPlainTime;
  private long closedTlsTime;

  RelayListener(
      SocketLoop loop,
      String name,
      InetSocketAddress address,
      InetSocketAddress target,
      Clients clients) {
    this.loop = loop;
    this.name = name;
    this.target = target;
    this.clients = clients;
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

  void hangUpWhenIdle() {
    mayHangUp = true;
  }

  long busyTime(boolean tls) {
    return (tls ? closedTlsTime : closedPlainTime)
        + relays.stream().mapToLong(it -> it.busyTime(tls)).sum();
  }

  private void closed(Relay relay) {
    relays.remove(relay);
    closedPlainTime += relay.busyTime(false);
    closedTlsTime += relay.busyTime(true);
  }

  void close() {
    Sockets.close(listener);
    List.copyOf(relays).forEach(Relay::abort);
  }

  private void accept() {
    try {
      for (SocketChannel client = listener.accept(); client != null; client = listener.accept()) {
        if (clients.modes() == 0) {
          relay(client, 0);
        } else {
          awaitHeader(client);
        }
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  private void awaitHeader(SocketChannel client) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(ClientHeader.BYTES);
    loop.register(
        client,
        SelectionKey.OP_READ,
        () -> {
          if (!readMore(client, bytes) || !listener.isOpen()) {
            Sockets.close(client);
          } else if (!bytes.hasRemaining()) {
            follow(client, ClientHeader.read(bytes.flip()));
          }
        });
  }

  private static boolean readMore(SocketChannel client, ByteBuffer bytes) {
    try {
      return client.read(bytes) >= 0;
    } catch (IOException e) {
      return false;
    }
  }

  private void follow(SocketChannel client, ClientHeader header) {
    boolean sound = header.mode() < clients.modes();
    if (sound) {
      clients.setMode(header.device(), header.mode());
    }
    if (!sound || !header.opensConnection()) {
      Sockets.close(client);
      return;
    }
    try {
      relay(client, header.device());
    } catch (IOException e) {
      fail(e);
    }
  }

  private void relay(SocketChannel client, int device) throws IOException {
    Relay relay = new Relay(loop, client, target, mayHangUp, clients.connect(device), this::closed);
    relays.add(relay);
    relay.connect();
  }

  private void fail(IOException cause) {
    // Left open, the listener would be ready again at once, for ever.
    close();
    loop.fail("the link " + name + " could not take a connection (see ulimit -n)", cause);
  }
}
