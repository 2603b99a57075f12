package org.hoardlab.link.shaper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.model.BroadcastPacer;
import org.hoardlab.link.netem.Hop;
import org.hoardlab.link.netem.Lane;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * The broadcasts of one netem link. Its queue has one rate, so a datagram crosses it as UDP packets
 * that take as long at that rate as the datagram would at the broadcast rate.
 */
final class NetemBroadcasts {
  /** A wait shorter than this, in wall time, is the host's noise and no queue. */
  private static final long NOISE = 1_000_000;

  private final SocketLoop loop;
  private final Hop hop;
  private final Lane lane;
  private final LinkProfile profile;
  private final double speed;
  private final BroadcastPacer pacer;
  private final Queue<Crossing> crossing = new ArrayDeque<>(0);
  private final AtomicLong airtime = new AtomicLong();
  private volatile @Nullable Ends ends;
  private volatile boolean up = true;
  private volatile boolean closed;
  private long packetsSent;
  private long lastWait;

  private record Ends(DatagramChannel sender, DatagramChannel receiver) {}

  private record Crossing(long lastPacket, long dueIfIdle, Runnable arrived, Timer overdue) {}

  NetemBroadcasts(SocketLoop loop, Hop hop, Lane lane, LinkProfile profile, double speed) {
    this.loop = loop;
    this.hop = hop;
    this.lane = lane;
    this.profile = profile;
    this.speed = speed;
    pacer = new BroadcastPacer(loop.clock());
  }

  void send(int bytes, Runnable taken, Runnable arrived) throws IOException {
    if (closed) {
      return;
    }
    DatagramChannel sender = start().sender;
    long nanos = profile.broadcast().nanosFor(Frames.datagramOnTheWire(bytes));
    loop.execute(
        () -> pacer.add(nanos, () -> transmit(sender, nanos, arrived), () -> runIfOpen(taken)));
  }

  boolean isStarted() {
    return ends != null;
  }

  void setUp(boolean up) {
    this.up = up;
  }

  long airtime() {
    return airtime.get();
  }

  void close() {
    closed = true;
    Ends open = ends;
    if (open != null) {
      loop.run(() -> List.of(open.sender, open.receiver).forEach(Sockets::close));
    }
  }

  /** Most links never broadcast, so the sockets are opened for the first datagram. */
  private synchronized Ends start() throws IOException {
    Ends open = ends;
    if (open == null) {
      DatagramChannel receiver = DatagramChannel.open().bind(hop.near());
      DatagramChannel sender = DatagramChannel.open().bind(hop.far());
      int port = receiver.socket().getLocalPort();
      lane.addBroadcasts(port);
      loop.register(sender.connect(hop.towardsNear(port)), 0, () -> {});
      loop.register(receiver, SelectionKey.OP_READ, () -> receive(receiver));
      open = new Ends(sender, receiver);
      ends = open;
    }
    return open;
  }

  private long transmit(DatagramChannel sender, long nanos, Runnable arrived) {
    if (!up || closed) {
      return 0;
    }
    long bytes = Math.round(nanos * profile.down().bitsPerSecond() / 8e9);
    try {
      for (long left = Math.max(1, (bytes + Frames.FULL - 1) / Frames.FULL); left > 0; left--) {
        int size = (int) (bytes / left);
        bytes -= size;
        int payload = Math.max(Long.BYTES, size - Frames.UDP_HEADERS);
        sender.write(loop.scratch().putLong(0, ++packetsSent).limit(payload));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    airtime.addAndGet(nanos);
    // As in the model, a full queue loses no broadcast: if its last packet was dropped, it arrives
    // with the next that does, or else when the queue has had time to drain.
    long last = packetsSent;
    long due = loop.clock().now() + profile.delay().plus(profile.jitter()).toNanos() + nanos;
    long drained = due + profile.packetLimit() * profile.down().nanosFor(Frames.FULL);
    crossing.add(new Crossing(last, due, arrived, loop.clock().at(drained, () -> arrive(last))));
    return lastWait;
  }

  private void receive(DatagramChannel receiver) {
    try {
      for (ByteBuffer packet = loop.scratch();
          !closed && receiver.receive(packet) != null;
          packet = loop.scratch()) {
        arrive(packet.getLong(0));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void arrive(long packet) {
    while (!crossing.isEmpty() && crossing.element().lastPacket <= packet) {
      Crossing datagram = crossing.remove();
      datagram.overdue.cancel();
      lastWait = Math.max(0, loop.clock().now() - datagram.dueIfIdle - (long) (NOISE * speed));
      runIfOpen(datagram.arrived);
    }
  }

  private void runIfOpen(Runnable action) {
    if (!closed) {
      action.run();
    }
  }
}
