package org.hoardlab.link.calibration;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.shaper.ShapedLink;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.random.Seed;

/** A trial over real sockets and a shaper, with a server of its own on loopback. */
final class SocketTrial implements Trial {
  private static final int SILENCE_LIMIT_MILLIS = 180_000;

  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final Socket client = new Socket(Proxy.NO_PROXY);
  private final byte[] buffer = new byte[1 << 16];
  private final ShapedLink link;

  SocketTrial(Shaper shaper, LinkProfile profile, Seed seed) throws IOException {
    InetSocketAddress address = (InetSocketAddress) server.getLocalSocketAddress();
    link = shaper.open("calibration", profile, seed, address);
    client.setTcpNoDelay(true);
    client.setSoTimeout(SILENCE_LIMIT_MILLIS);
    Thread thread = new Thread(this::serve, "calibration server");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public long[] time(Exchange... exchanges) throws IOException {
    ByteBuffer requests = ByteBuffer.allocate(Stream.of(exchanges).mapToInt(Exchange::up).sum());
    for (Exchange exchange : exchanges) {
      requests.putInt(exchange.up()).putInt(exchange.down());
      requests.position(requests.position() + exchange.up() - Exchange.HEADER);
    }
    long start = System.nanoTime();
    if (!client.isConnected()) {
      client.connect(link.entrance());
    }
    client.getOutputStream().write(requests.array());
    long[] times = new long[exchanges.length];
    for (int i = 0; i < times.length; i++) {
      discard(client.getInputStream(), exchanges[i].down(), buffer);
      times[i] = System.nanoTime() - start;
    }
    return times;
  }

  private void serve() {
    byte[] zeros = new byte[1 << 20];
    try (Socket socket = server.accept()) {
      socket.setTcpNoDelay(true);
      DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
      while (true) {
        Exchange exchange = new Exchange(in.readInt(), in.readInt());
        discard(in, exchange.up() - Exchange.HEADER, zeros);
        for (int left = exchange.down(); left > 0; left -= zeros.length) {
          socket.getOutputStream().write(zeros, 0, Math.min(left, zeros.length));
        }
      }
    } catch (IOException e) {
      // The client has closed, which ends every trial; any other failure shows on the client's
      // side.
    }
  }

  private static void discard(InputStream in, int bytes, byte[] buffer) throws IOException {
    for (int left = bytes; left > 0; left -= buffer.length) {
      int wanted = Math.min(left, buffer.length);
      if (in.readNBytes(buffer, 0, wanted) < wanted) {
        throw new EOFException("the link closed the connection");
      }
    }
  }

  @Override
  public Traffic traffic() {
    return link.traffic();
  }

  @Override
  public void close() throws IOException {
    try (server;
        link) {
      client.close();
    }
  }
}
