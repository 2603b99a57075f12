package org.hoardlab.link.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Trace;
import org.hoardlab.link.Traffic;
import org.hoardlab.random.Seed;
import org.hoardlab.time.Clock;
import org.hoardlab.units.Rate;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a device's link in a {@link Cell}. A packet waits in the device's own queue, is
 * sent in the device's share of the cell's time, and then spends the link's delay. The queue's
 * limit is that of a {@link Pipe}, so a device that is alone in an idle cell has the times of its
 * own link.
 */
final class CellLane extends TimeSharing.Member implements Medium.Lane {
  private static final class Queued {
    final int bytes;
    final PacketSink sink;
    final long tag;
    long arrival;

    Queued(int bytes, PacketSink sink, long tag) {
      this.bytes = bytes;
      this.sink = sink;
      this.tag = tag;
    }
  }

  private final Clock clock;
  private final Bottleneck alone;
  private final @Nullable Trace trace;
  private final long delay;
  private final long jitter;
  private final double loss;
  private final int limit;
  private final @Nullable UniformRandomProvider random;
  private final Runnable onSent;
  private final Queue<Queued> waiting = new ArrayDeque<>(0);
  private final Queue<Queued> underWay = new ArrayDeque<>(0);
  private @Nullable TimeSharing cell;
  private boolean up = true;
  private long lastArrival;

  /**
   * With a trace: the number of the next delivery opportunity, and the bytes of earlier
   * opportunities that are credited to the head packet.
   */
  private long delivery;

  private double credit;

  /**
   * The lane's queueing time. While the lane is backlogged, this is an offset to which {@link
   * TimeSharing#withheld} is added.
   */
  private double queued;

  private long airtime;
  private long bytesPassed;
  private long packets;
  private long lost;
  private long dropped;

  /** Makes an empty lane, which runs the action whenever it has fixed a packet's arrival time. */
  CellLane(
      LinkProfile profile,
      Rate rate,
      Optional<Trace> trace,
      Clock clock,
      Seed seed,
      Runnable onSent) {
    this.clock = clock;
    this.trace = trace.orElse(null);
    this.onSent = onSent;
    alone = Bottleneck.of(rate, Optional.empty());
    delay = profile.delay().toNanos();
    jitter = profile.jitter().toNanos();
    loss = profile.loss();
    limit = profile.packetLimit();
    random = loss > 0 || jitter > 0 ? seed.stream() : null;
  }

  /** Hands the queue over to another cell. The head packet keeps the progress that it has made. */
  void moveTo(TimeSharing next) {
    TimeSharing last = cell;
    cell = next;
    if (last != null && !waiting.isEmpty()) {
      double rest = trace == null ? last.withdraw(this) : 0;
      last.addBacklogged(-1);
      next.addBacklogged(1);
      queued += last.withheld() - next.withheld();
      if (trace == null) {
        next.serve(this, rest);
      }
    }
  }

  @Override
  public boolean offer(long now, int bytes, PacketSink sink, long tag) {
    if (random != null && random.nextDouble() < loss) {
      lost++;
      return false;
    }
    if (!up || cell == null || waiting.size() + underWay.size() >= limit) {
      dropped++;
      return false;
    }
    packets++;
    bytesPassed += bytes;
    airtime += alone.airtime(bytes);
    waiting.add(new Queued(bytes, sink, tag));
    if (waiting.size() == 1) {
      cell.addBacklogged(1);
      queued -= cell.withheld();
      if (trace == null) {
        cell.serve(this, (double) alone.airtime(bytes));
      } else {
        delivery = Math.max(delivery, trace.firstFrom(now));
        clock.at(trace.timeOf(delivery), this::useDelivery);
      }
    }
    return true;
  }

  @Override
  public long queueingTime(long now) {
    return Math.round(queued + (waiting.isEmpty() ? 0 : requireNonNull(cell).withheld()));
  }

  @Override
  public void setAwaiting(PacketSink sink, boolean awaiting) {}

  @Override
  long sent(long now) {
    Queued packet = waiting.remove();
    long deviation = random == null || jitter == 0 ? 0 : random.nextLong(-jitter, jitter);
    lastArrival = Math.max(lastArrival, now + delay + deviation);
    packet.arrival = lastArrival;
    requireNonNull(cell).count(packet.bytes);
    queued += waiting.isEmpty() ? cell.withheld() : 0;
    underWay.add(packet);
    onSent.run();
    return waiting.isEmpty() ? -1 : alone.airtime(waiting.element().bytes);
  }

  long nextArrival() {
    return underWay.isEmpty() ? Link.NEVER : underWay.element().arrival;
  }

  void deliver() {
    Queued packet = underWay.remove();
    packet.sink.arrive(packet.arrival, packet.tag);
  }

  void setUp(boolean up) {
    this.up = up;
  }

  long airtime() {
    return airtime;
  }

  Traffic traffic() {
    return new Traffic(bytesPassed, packets, lost, dropped);
  }

  /**
   * Gives the device its share of one delivery opportunity. Sharing thus lowers a trace's rate, but
   * does not stretch its stalls.
   */
  private void useDelivery() {
    credit += Frames.FULL * requireNonNull(cell).share();
    delivery++;
    while (!waiting.isEmpty() && credit >= waiting.element().bytes) {
      credit -= waiting.element().bytes;
      sent(clock.now());
    }
    if (waiting.isEmpty()) {
      credit = 0;
      cell.addBacklogged(-1);
    } else {
      clock.at(requireNonNull(trace).timeOf(delivery), this::useDelivery);
    }
  }
}
