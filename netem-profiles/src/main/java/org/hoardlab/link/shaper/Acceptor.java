package org.hoardlab.link.shaper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;

/** A listening socket of one link, or of several. Only the loop's thread may use this class. */
final class Acceptor {
  private static final int BACKLOG = 4_096;

  /** Takes over an accepted connection. Any {@link ClientHeader} has already been read. */
  interface Handler {
    void accepted(SocketChannel client, ClientHeader header) throws IOException;
  }

  private final SocketLoop loop;
  private final String name;
  private final ServerSocketChannel listener;
  private final InetSocketAddress address;
  private final boolean expectsHeaders;
  private final Handler handler;

  Acceptor(
      SocketLoop loop,
      String name,
      InetSocketAddress address,
      boolean expectsHeaders,
      Handler handler) {
    this.loop = loop;
    this.name = name;
    this.expectsHeaders = expectsHeaders;
    this.handler = handler;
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
  }

  private void accept() {
    try {
      for (SocketChannel client = listener.accept(); client != null; client = listener.accept()) {
        if (expectsHeaders) {
          awaitHeader(client);
        } else {
          handler.accepted(client, new ClientHeader(0, 0, true));
        }
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  private void awaitHeader(SocketChannel client) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(ClientHeader.BYTES);
    loop.register(client, SelectionKey.OP_READ, () -> readHeader(client, bytes));
  }

  private void readHeader(SocketChannel client, ByteBuffer bytes) {
    try {
      if (!readMore(client, bytes) || !listener.isOpen()) {
        Sockets.close(client);
      } else if (!bytes.hasRemaining()) {
        handler.accepted(client, ClientHeader.read(bytes.flip()));
      }
    } catch (IOException e) {
      Sockets.reset(client);
      fail(e);
    }
  }

  private static boolean readMore(SocketChannel client, ByteBuffer bytes) {
    try {
      return client.read(bytes) >= 0;
    } catch (IOException e) {
      return false;
    }
  }

  private void fail(IOException cause) {
    // An open listener would stay ready, and the selector would spin.
    close();
    loop.fail("the link " + name + " could not take a connection (see ulimit -n)", cause);
  }
}
