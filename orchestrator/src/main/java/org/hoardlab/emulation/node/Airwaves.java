package org.hoardlab.emulation.node;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.hoardlab.link.Frames;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;

/**
 * Carries broadcasts by UDP from a station's medium to every node with devices, and there to the
 * devices that are tuned in. The station's number goes in front, as a MAC header would.
 */
final class Airwaves implements AutoCloseable {
  private final Datagrams datagrams;
  private final DatagramChannel channel;
  private final Map<Integer, Set<Consumer<Frame>>> tuned = new ConcurrentHashMap<>();

  Airwaves(InetAddress address, Datagrams datagrams) throws IOException {
    this.datagrams = datagrams;
    channel =
        DatagramChannel.open()
            .setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20)
            .bind(new InetSocketAddress(address, 0));
    Thread thread = new Thread(this::receive, "hoardlab-broadcasts");
    thread.setDaemon(true);
    thread.start();
  }

  InetSocketAddress address() {
    return (InetSocketAddress) channel.socket().getLocalSocketAddress();
  }

  /** The listener runs on the receiving thread. */
  Timer tune(int station, Consumer<Frame> listener) {
    Set<Consumer<Frame>> listeners =
        tuned.computeIfAbsent(station, unused -> ConcurrentHashMap.newKeySet());
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  void send(int station, byte[] datagram, List<InetSocketAddress> nodes) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES + datagram.length).putInt(station).put(datagram);
    for (InetSocketAddress node : nodes) {
      try {
        channel.send(bytes.rewind(), node);
      } catch (IOException e) {
        // Nobody acknowledges a broadcast: this one is lost, and comes round again.
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void receive() {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Frames.MAX_DATAGRAM);
    while (channel.isOpen()) {
      try {
        channel.receive(bytes.clear());
      } catch (IOException e) {
        continue;
      }
      if (bytes.flip().remaining() > Integer.BYTES) {
        Set<Consumer<Frame>> listeners = tuned.getOrDefault(bytes.getInt(), Set.of());
        datagrams
            .unpack(bytes.slice())
            .ifPresent(frame -> listeners.forEach(listener -> listener.accept(frame)));
      }
    }
  }
}
