package org.hoardlab.emulation.node.radio;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.hoardlab.emulation.cluster.HostSockets;
import org.hoardlab.link.Frames;
import org.hoardlab.link.shaper.Lateness;
import org.hoardlab.time.Timer;

/**
 * Carries broadcasts by UDP from a station's medium to every node with devices, and there to the
 * devices that are tuned in. The station's number and a serial number go in front, as a MAC header
 * would.
 */
final class BroadcastSocket implements Closeable {
  private static final int HEADER = 2 * Integer.BYTES;

  private final FrameCodec codec;
  private final DatagramChannel channel;
  private final Map<Integer, Set<Consumer<FrameCodec.Datagram>>> tuned = new ConcurrentHashMap<>();

  /** The last serial number that each station of this node has sent. */
  private final Map<Integer, Integer> sent = new ConcurrentHashMap<>();

  /** The highest serial number heard from each station. */
  private final Map<Integer, Integer> highest = new HashMap<>();

  private long heard;

  /** When the latest broadcasts were sent, which may still be on their way. */
  private final Queue<Long> recent = new ArrayDeque<>();

  private final Semaphore drained = new Semaphore(0);

  BroadcastSocket(HostSockets sockets, FrameCodec codec) throws IOException {
    this.codec = codec;
    channel = DatagramChannel.open().setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20);
    sockets.ports().bind(sockets.listen(), channel::bind);
    Thread thread = new Thread(this::receive, "hoardlab-broadcasts");
    thread.setDaemon(true);
    thread.start();
  }

  InetSocketAddress address() {
    return (InetSocketAddress) channel.socket().getLocalSocketAddress();
  }

  /** The listener runs on the receiving thread. */
  Timer tune(int station, Consumer<FrameCodec.Datagram> listener) {
    Set<Consumer<FrameCodec.Datagram>> listeners =
        tuned.computeIfAbsent(station, unused -> ConcurrentHashMap.newKeySet());
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  void send(int station, byte[] datagram, List<InetSocketAddress> nodes, long now) {
    synchronized (this) {
      forgetArrived(now);
      recent.add(now);
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(HEADER + datagram.length)
            .putInt(station)
            .putInt(sent.merge(station, 1, Integer::sum))
            .put(datagram);
    for (InetSocketAddress node : nodes) {
      try {
        channel.send(bytes.rewind(), node);
      } catch (IOException e) {
        // A failed send needs no handling here: the receiver's count falls short, which makes the
        // trial not valid.
      }
    }
  }

  /** How many broadcasts were sent so long ago that every receiver must have them. */
  synchronized long sentLongBefore(long now) {
    forgetArrived(now);
    return sent.values().stream().mapToLong(serial -> serial).sum() - recent.size();
  }

  private void forgetArrived(long now) {
    while (!recent.isEmpty() && recent.element() < now - Lateness.LONGEST.toNanos()) {
      recent.remove();
    }
  }

  /**
   * Waits until all datagrams in the socket's buffer are counted, by sending an empty datagram to
   * itself.
   */
  void drain(InetSocketAddress self) throws IOException {
    channel.send(ByteBuffer.allocate(0), self);
    try {
      var unused = drained.tryAcquire(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized long heard() {
    return heard;
  }

  /** How many broadcasts never came, though later ones of their station did. */
  synchronized long lost() {
    return Math.max(0, highest.values().stream().mapToLong(serial -> serial).sum() - heard);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void receive() {
    ByteBuffer bytes = ByteBuffer.allocate(HEADER + Frames.MAX_DATAGRAM);
    while (channel.isOpen()) {
      try {
        channel.receive(bytes.clear());
      } catch (IOException e) {
        continue;
      }
      if (bytes.flip().remaining() > HEADER) {
        int station = bytes.getInt();
        int serial = bytes.getInt();
        codec
            .unpack(bytes.slice())
            .ifPresent(
                datagram -> {
                  count(station, serial);
                  tuned
                      .getOrDefault(station, Set.of())
                      .forEach(listener -> listener.accept(datagram));
                });
      } else {
        drained.release();
      }
    }
  }

  private synchronized void count(int station, int serial) {
    highest.merge(station, serial, Math::max);
    heard++;
  }
}
