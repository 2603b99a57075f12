package org.hoardlab.hosts;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.link.Deadline;
import org.hoardlab.link.shaper.Sockets;

/**
 * Forwards the user's TCP connections into a private network namespace. The connections cross by
 * Unix sockets in the file system, so the host needs no new interface.
 */
final class PortForwarder implements Closeable {
  private static final String CONTROL_SOCKET = "control";

  private final Path folder;
  private final List<ServerSocketChannel> listeners = new CopyOnWriteArrayList<>();

  /**
   * Starts the side outside the namespace, which opens listening ports at the request of the inner
   * side.
   */
  PortForwarder(Path folder) throws IOException {
    this.folder = folder;
    ServerSocketChannel control = listen(folder, CONTROL_SOCKET);
    listeners.add(control);
    Subprocesses.inBackground(
        () -> {
          while (true) {
            try (SocketChannel caller = control.accept()) {
              answer(caller);
            }
          }
        });
  }

  /**
   * Asks the outer side to listen at the address. Must be called inside the namespace.
   *
   * @return the outer port, which is forwarded to the same loopback port inside the namespace
   */
  static int open(Path folder, InetSocketAddress outside) throws IOException {
    return new Deadline("the hoardlab process outside the namespace", Subprocesses.QUICK)
        .call(() -> ask(folder, outside));
  }

  private static int ask(Path folder, InetSocketAddress outside) throws IOException {
    try (SocketChannel control = SocketChannel.open(socket(folder, CONTROL_SOCKET))) {
      DataOutputStream out = new DataOutputStream(Channels.newOutputStream(control));
      out.writeUTF(outside.getAddress().getHostAddress());
      out.writeInt(outside.getPort());
      DataInputStream in = new DataInputStream(Channels.newInputStream(control));
      int port = in.readInt();
      if (port < 0) {
        throw new IOException(in.readUTF());
      }
      forward(
          listen(folder, Integer.toString(port)),
          new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      return port;
    }
  }

  @Override
  public void close() throws IOException {
    for (ServerSocketChannel listener : listeners) {
      listener.close();
    }
  }

  private void answer(SocketChannel caller) throws IOException {
    DataInputStream in = new DataInputStream(Channels.newInputStream(caller));
    InetSocketAddress address = new InetSocketAddress(in.readUTF(), in.readInt());
    DataOutputStream out = new DataOutputStream(Channels.newOutputStream(caller));
    ServerSocketChannel listener = ServerSocketChannel.open();
    listeners.add(listener);
    try {
      listener.bind(address);
    } catch (IOException e) {
      out.writeInt(-1);
      out.writeUTF(String.valueOf(e.getMessage()));
      return;
    }
    int port = listener.socket().getLocalPort();
    forward(listener, socket(folder, Integer.toString(port)));
    out.writeInt(port);
  }

  private static UnixDomainSocketAddress socket(Path folder, String name) {
    return UnixDomainSocketAddress.of(folder.resolve(name));
  }

  private static ServerSocketChannel listen(Path folder, String name) throws IOException {
    return ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(socket(folder, name));
  }

  private static void forward(ServerSocketChannel listener, SocketAddress target) {
    Subprocesses.inBackground(
        () -> {
          while (true) {
            SocketChannel client = listener.accept();
            Subprocesses.inBackground(() -> relay(client, target));
          }
        });
  }

  private static void relay(SocketChannel client, SocketAddress target) throws IOException {
    try (client) {
      Sockets.splice(client, SocketChannel.open(target));
    }
  }
}
