package org.hoardlab.emulation.node.monitoring;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.HdrHistogram.Histogram;
import org.hoardlab.emulation.cluster.Histograms;
import org.hoardlab.emulation.node.agent.ScaledClock;
import org.hoardlab.link.Frames;
import org.hoardlab.protocol.control.PingResult;
import org.jspecify.annotations.Nullable;

/** Pings one node's {@link EchoServer} by one protocol, and records how late the answers are. */
abstract class Pinger {
  /** Where the pings go. */
  record Target(int node, PingResult.Protocol protocol, InetSocketAddress address) {}

  final Target target;
  final Selector selector;

  /** When each unanswered ping was sent, by the wall clock, oldest first. */
  final Deque<Long> unanswered = new ArrayDeque<>();

  private final ScaledClock time;
  private final Histogram delays = new Histogram(2);
  private long roundTrip = Long.MAX_VALUE;
  private long measuringSince = Long.MAX_VALUE;

  private Pinger(Target target, Selector selector, ScaledClock time) {
    this.target = target;
    this.selector = selector;
    this.time = time;
  }

  static Pinger of(Target target, Selector selector, ScaledClock time, byte[] token) {
    return target.protocol() == PingResult.Protocol.TCP
        ? new Tcp(target, selector, time)
        : new Udp(target, selector, time, token);
  }

  /** Sends one ping. A ping that cannot be sent counts as unanswered. */
  final void ping() {
    long now = System.nanoTime();
    unanswered.add(now);
    try {
      send(now);
    } catch (IOException e) {
      close();
    }
  }

  final boolean wasAnswered() {
    return roundTrip != Long.MAX_VALUE;
  }

  /** Only the pings sent from now on are recorded. */
  final void measure() {
    measuringSince = Math.min(measuringSince, System.nanoTime());
  }

  /** Pings that are still unanswered count with the time that they have waited. */
  final PingResult result() {
    Histogram all = delays.copy();
    unanswered.forEach(sent -> record(all, sent));
    return PingResult.newBuilder()
        .setNode(target.node())
        .setProtocol(target.protocol())
        .setPort(target.address().getPort())
        .setRoundTrip(wasAnswered() ? roundTrip : 0)
        .setDelays(Histograms.encode(all))
        .build();
  }

  /** Closes the socket. The next ping opens another. */
  final void close() {
    try {
      disconnect();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An answer also ends the wait for all earlier pings, which the network has lost. */
  final void answered(long sent) {
    roundTrip = Math.min(roundTrip, System.nanoTime() - sent);
    while (!unanswered.isEmpty() && unanswered.element() <= sent) {
      record(delays, unanswered.remove());
    }
  }

  abstract void send(long now) throws IOException;

  abstract void disconnect() throws IOException;

  private void record(Histogram histogram, long sent) {
    if (sent >= measuringSince) {
      long delay = System.nanoTime() - sent - (wasAnswered() ? roundTrip : 0);
      histogram.recordValue(time.scaled(Duration.ofNanos(Math.max(0, delay))));
    }
  }

  private static final class Tcp extends Pinger {
    private final ByteBuffer answers = ByteBuffer.allocate(64 * Long.BYTES);
    private @Nullable SocketChannel channel;

    Tcp(Target target, Selector selector, ScaledClock time) {
      super(target, selector, time);
    }

    @Override
    void send(long now) throws IOException {
      SocketChannel open = channel != null && channel.isOpen() ? channel : connect();
      if (open.finishConnect()) {
        open.register(selector, SelectionKey.OP_READ, (NetworkMonitor.Handler) () -> read(open));
        if (open.write(ByteBuffer.allocate(Long.BYTES).putLong(0, now)) < Long.BYTES) {
          throw new IOException("nothing gets through");
        }
      }
    }

    @Override
    void disconnect() throws IOException {
      if (channel != null) {
        channel.close();
      }
    }

    private SocketChannel connect() throws IOException {
      answers.clear();
      SocketChannel opened = SocketChannel.open();
      channel = opened;
      opened.configureBlocking(false).register(selector, 0);
      opened.setOption(StandardSocketOptions.TCP_NODELAY, true).connect(target.address());
      return opened;
    }

    private void read(SocketChannel open) throws IOException {
      if (open.read(answers) < 0) {
        open.close();
      }
      for (answers.flip(); answers.remaining() >= Long.BYTES; ) {
        answered(answers.getLong());
      }
      answers.compact();
    }
  }

  /**
   * UDP pings are as large as a broadcast datagram, and use their own socket. Sent from the echo
   * port, they would open that port in a stateful firewall that still drops broadcasts.
   */
  private static final class Udp extends Pinger {
    private final ByteBuffer ping = ByteBuffer.allocate(Frames.MAX_DATAGRAM);
    private final ByteBuffer answer = ByteBuffer.allocate(Long.BYTES);
    private @Nullable DatagramChannel channel;

    Udp(Target target, Selector selector, ScaledClock time, byte[] token) {
      super(target, selector, time);
      ping.put(Long.BYTES, token);
    }

    @Override
    void send(long now) throws IOException {
      DatagramChannel open = channel != null && channel.isOpen() ? channel : connect();
      open.write(ping.putLong(0, now).rewind());
    }

    @Override
    void disconnect() throws IOException {
      if (channel != null) {
        channel.close();
      }
    }

    private DatagramChannel connect() throws IOException {
      DatagramChannel opened = DatagramChannel.open();
      channel = opened;
      opened
          .configureBlocking(false)
          .register(selector, SelectionKey.OP_READ, (NetworkMonitor.Handler) () -> read(opened));
      return opened.connect(target.address());
    }

    private void read(DatagramChannel open) throws IOException {
      while (open.read(answer.clear()) == Long.BYTES) {
        answered(answer.getLong(0));
      }
    }
  }
}
