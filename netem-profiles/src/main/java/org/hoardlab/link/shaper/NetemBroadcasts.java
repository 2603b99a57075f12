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
import org.hoardlab.link.FrameCost;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.model.BroadcastPacer;
import org.hoardlab.link.model.DtimSchedule;
import org.hoardlab.link.netem.Hop;
import org.hoardlab.link.netem.LinkQueues;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * The broadcasts of one netem link. The link's qdisc has one airtime cost for all frames, so each
 * datagram is replaced by UDP packets that occupy the qdisc for as long as the datagram would take
 * at the broadcast rate.
 */
final class NetemBroadcasts {
  private final SocketLoop loop;
  private final Hop hop;
  private final LinkQueues queues;
  private final LinkProfile profile;
  private final QueueWait waits;
  private final BroadcastPacer pacer;
  private final Queue<InFlight> inFlight = new ArrayDeque<>(0);
  private final AtomicLong airtime = new AtomicLong();
  private volatile @Nullable Ends ends;
  private volatile boolean up = true;
  private volatile boolean closed;
  private long packetsSent;
  private Traffic datagrams = Traffic.NONE;

  /** What the kernel has counted for the UDP packets that stand for the datagrams. */
  private Traffic packets = Traffic.NONE;

  private long lastPacketAccountedFor;

  private record Ends(DatagramChannel sender, DatagramChannel receiver) {}

  private record InFlight(
      long lastPacket, QueueWait.Entry entry, Runnable arrived, Timer overdue) {}

  NetemBroadcasts(
      SocketLoop loop, Hop hop, LinkQueues queues, LinkProfile profile, QueueWait waits) {
    this.loop = loop;
    this.hop = hop;
    this.queues = queues;
    this.profile = profile;
    this.waits = waits;
    pacer =
        new BroadcastPacer(
            loop.clock(), BroadcastPacer.tolerance(profile), new DtimSchedule(profile, 0));
  }

  void send(int bytes, Runnable taken, Runnable arrived) throws IOException {
    if (closed) {
      return;
    }
    DatagramChannel sender = start().sender;
    long nanos = profile.broadcastNanos(bytes);
    loop.execute(
        () ->
            pacer.add(
                nanos, () -> transmit(sender, bytes, nanos, arrived), () -> runIfOpen(taken)));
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

  /**
   * Corrects the kernel's counters: takes out the UDP packets that stand in for broadcasts, and
   * counts the broadcasts themselves.
   */
  Traffic correct(Traffic counted) {
    return loop.call(
        () -> {
          Ends open = ends;
          if (open != null) {
            receive(open.receiver);
          }
          long dropped = lastPacketAccountedFor - packets.packets();
          return counted.minus(packets.plus(new Traffic(0, 0, 0, dropped))).plus(datagrams);
        });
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
      queues.addBroadcasts(port);
      loop.register(sender.connect(hop.towardsNear(port)), 0, () -> {});
      loop.register(receiver, SelectionKey.OP_READ, () -> receive(receiver));
      open = new Ends(sender, receiver);
      ends = open;
    }
    return open;
  }

  private long transmit(DatagramChannel sender, int datagram, long nanos, Runnable arrived) {
    if (!up || closed) {
      return 0;
    }
    FrameCost cost = queues.cost();
    long count = (long) Math.max(1, Math.ceil((double) nanos / cost.nanosFor(Frames.FULL)));
    long bytes =
        Math.round(((double) nanos - (double) count * cost.nanosPerFrame()) / cost.nanosPerByte());
    try {
      for (long left = count; left > 0; left--) {
        int size = (int) (bytes / left);
        bytes -= size;
        int payload = Math.max(Long.BYTES, size - Frames.UDP_HEADERS);
        sender.write(loop.scratch().putLong(0, ++packetsSent).limit(payload));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    loop.noteLag(loop.timerLag() + pacer.slip());
    airtime.addAndGet(nanos);
    datagrams = datagrams.plus(Traffic.ofDatagram(datagram));
    // As in the model, a full queue loses no broadcast. If a datagram's last packet is dropped, the
    // datagram arrives with the next packet that gets through, or else when the queue has had time
    // to drain.
    long last = packetsSent;
    QueueWait.Entry entry = waits.broadcastSent(loop.clock().now(), nanos);
    long drained = entry.due() + Math.round(profile.packetLimit() * cost.nanosFor(Frames.FULL));
    inFlight.add(new InFlight(last, entry, arrived, loop.clock().at(drained, () -> arrive(last))));
    return waits.last();
  }

  private void receive(DatagramChannel receiver) {
    try {
      for (ByteBuffer packet = loop.scratch();
          !closed && receiver.receive(packet) != null;
          packet = loop.scratch()) {
        packets = packets.plus(Traffic.ofDatagram(packet.position()));
        arrive(packet.getLong(0));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void arrive(long packet) {
    lastPacketAccountedFor = Math.max(lastPacketAccountedFor, packet);
    while (!inFlight.isEmpty() && inFlight.element().lastPacket <= packet) {
      InFlight datagram = inFlight.remove();
      datagram.overdue.cancel();
      waits.broadcastArrived(loop.clock().now(), datagram.entry);
      runIfOpen(datagram.arrived);
    }
  }

  private void runIfOpen(Runnable action) {
    if (!closed) {
      action.run();
    }
  }
}
