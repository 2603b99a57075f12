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
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hoardlab.link.Deadline;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.NoAnswerException;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.shaper.ClientHeader;
import org.hoardlab.link.shaper.ShapedLink;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.random.Seed;

/** A connection over real sockets and a shaper, with a server of its own on loopback. */
final class TimedSocketConnection implements TimedConnection {
  private static final Deadline DEADLINE =
      new Deadline("the link under calibration", Duration.ofMinutes(3));

  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final Socket client = new Socket(Proxy.NO_PROXY);

  /** Client and server share this buffer, since the content does not matter. */
  private final byte[] buffer = new byte[1 << 18];

  private final BlockingQueue<Long> receipts = new LinkedBlockingQueue<>();
  private final ShapedLink link;
  private final byte[] header;

  TimedSocketConnection(Shaper shaper, LinkProfile profile, Seed seed) throws IOException {
    InetSocketAddress address = (InetSocketAddress) server.getLocalSocketAddress();
    link = shaper.open("calibration", profile, seed, address);
    header = profile.wifi().isPresent() ? new ClientHeader(0, 0, true).bytes() : new byte[0];
    client.setTcpNoDelay(true);
    client.setSoTimeout((int) DEADLINE.limit().toMillis());
    Thread thread = new Thread(this::serve, "calibration server");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public long[] time(RequestSizes... exchanges) throws IOException {
    ByteBuffer requests =
        ByteBuffer.allocate(Stream.of(exchanges).mapToInt(RequestSizes::up).sum());
    for (RequestSizes exchange : exchanges) {
      requests.putInt(exchange.up()).putInt(exchange.down());
      requests.position(requests.position() + exchange.up() - RequestSizes.HEADER);
    }
    long start = send(requests.array());
    long[] times = new long[exchanges.length];
    try {
      for (int i = 0; i < times.length; i++) {
        discard(client.getInputStream(), exchanges[i].down());
        times[i] = (exchanges[i].down() > 0 ? System.nanoTime() : nextReceipt()) - start;
      }
    } catch (SocketTimeoutException e) {
      throw new NoAnswerException(DEADLINE.who(), DEADLINE.limit());
    }
    return times;
  }

  /**
   * Sends the requests and returns the start time. Writes need a deadline, since a socket's timeout
   * covers only reads.
   */
  private long send(byte[] requests) throws IOException {
    long start = Long.MAX_VALUE;
    for (int sent = 0; sent < requests.length; sent += buffer.length) {
      int from = sent;
      start = Math.min(start, DEADLINE.call(() -> sendPart(requests, from)));
    }
    return start;
  }

  private long sendPart(byte[] requests, int from) throws IOException {
    long start = System.nanoTime();
    if (!client.isConnected()) {
      client.connect(link.address());
      client.getOutputStream().write(header);
    }
    client.getOutputStream().write(requests, from, Math.min(buffer.length, requests.length - from));
    return start;
  }

  private long nextReceipt() throws IOException {
    try {
      Long time = receipts.poll(DEADLINE.limit().toMillis(), TimeUnit.MILLISECONDS);
      if (time == null) {
        throw new NoAnswerException(DEADLINE.who(), DEADLINE.limit());
      }
      return time;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  private void serve() {
    try (Socket socket = server.accept()) {
      socket.setTcpNoDelay(true);
      DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
      while (true) {
        RequestSizes exchange = new RequestSizes(in.readInt(), in.readInt());
        discard(in, exchange.up() - RequestSizes.HEADER);
        if (exchange.down() == 0) {
          receipts.add(System.nanoTime());
        }
        for (int left = exchange.down(); left > 0; left -= buffer.length) {
          socket.getOutputStream().write(buffer, 0, Math.min(left, buffer.length));
        }
      }
    } catch (IOException e) {
      // The client has closed, which is the normal end. Any other failure shows on the
      // client's side.
    }
  }

  private void discard(InputStream in, int bytes) throws IOException {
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
