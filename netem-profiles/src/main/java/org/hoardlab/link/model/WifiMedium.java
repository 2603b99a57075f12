package org.hoardlab.link.model;

import static java.util.Objects.requireNonNull;
import static org.hoardlab.link.model.Link.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.link.Airtime;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.Wifi;
import org.hoardlab.link.WifiStandard;
import org.hoardlab.random.Seed;
import org.hoardlab.time.Clock;
import org.hoardlab.units.Rate;
import org.jspecify.annotations.Nullable;

/**
 * One 802.11 cell, in which the station and its devices send one at a time, each frame at its own
 * device's rate. A packet first spends the link's delay, and then waits at its sender. The station
 * sends its oldest frame first, whichever device that is for.
 *
 * <p>Its loops run for every frame, and so use no iterators.
 */
final class WifiMedium implements Medium {
  /**
   * The most bytes of one connection that may be queued for the air, as in the ns-3 reference cell.
   * A host that is itself the radio gets backpressure from its queue, and does not fill it as a
   * remote sender would.
   */
  private static final int BACKLOG = 131_072;

  /** The station, or one device. */
  static final class Sender extends Contention.Sender {
    final Queue<FrameQueue> backlogged =
        new PriorityQueue<>(1, (one, other) -> Long.compare(one.since(), other.since()));

    /** How many of this sender's unicast packets are queued or in transit. */
    int packets;
  }

  private final LinkProfile profile;
  private final Wifi wifi;
  private final Rate fastest;
  private final Clock clock;
  private final long delay;
  private final long jitter;
  private final double loss;
  private final int limit;
  private final int mostInFlight;
  private final UniformRandomProvider random;
  private final Contention<Sender> contention;
  private final Sender station = new Sender();
  private final FrameQueue broadcasts;
  private final List<Sender> sending = new ArrayList<>();
  private final List<PacketSink> awaiting = new ArrayList<>();

  /**
   * Two linked lists: the frames that are passing the link's delay, in order, and the pool of
   * unused frames.
   */
  private FrameQueue.@Nullable Frame firstDelayed;

  private FrameQueue.@Nullable Frame lastDelayed;
  private FrameQueue.@Nullable Frame spare;
  private long nextDue = NEVER;
  private long lastDue;

  /**
   * The index at which the last search of the awaiting sinks ended. The next search starts there,
   * because in a crowd some transfer is always nearly complete.
   */
  private int nearest;

  private long sendingUntil;
  private int broadcastsWaiting;
  private boolean up = true;

  /** The time up to which airtime has been accounted. */
  private long counted;

  private long airtime;
  private long broadcastAirtime;
  private long bytesPassed;
  private long packets;
  private long lost;
  private long dropped;

  WifiMedium(LinkProfile profile, Clock clock, Seed seed) {
    this.profile = profile;
    this.clock = clock;
    wifi = profile.wifi().orElseThrow();
    fastest = wifi.mode(0).rate();
    delay = profile.roundTrip().toNanos() / 2;
    jitter = profile.jitter().toNanos();
    loss = profile.loss();
    limit = profile.packetLimit();
    mostInFlight =
        BACKLOG / Frames.SEGMENT
            + (int) (profile.roundTrip().toNanos() / profile.downloadNanos(Frames.SEGMENT, 0));
    random = seed.derive("loss").stream();
    contention = new Contention<>(wifi.standard(), seed.derive("backoff").stream());
    broadcasts =
        new FrameQueue(station, wifi.standard(), wifi.broadcastMode(profile.broadcast()), true);
  }

  @Override
  public Route addDevice() {
    WifiLane upward = new WifiLane(new Sender());
    WifiLane downward = new WifiLane(station);
    upward.queue.downlink = downward.queue;
    return new Route(
        upward,
        downward,
        mode -> {
          upward.queue.setMode(wifi.mode(mode));
          downward.queue.setMode(wifi.mode(mode));
        });
  }

  @Override
  public long nextStep() {
    return Math.min(nextDue, nextOnAir());
  }

  @Override
  public void step(long limit) {
    if (nextDue <= nextOnAir()) {
      do {
        admit();
      } while (nextDue <= Math.min(limit, nextOnAir()));
    } else if (sending.isEmpty()) {
      begin();
    } else {
      end();
    }
  }

  @Override
  public long earliestListenerTime(long nextEvent) {
    if (broadcastsWaiting > 0 || nextEvent == NEVER) {
      return nextEvent;
    }
    // The awaited bytes that are not on the air yet must still be sent, at best at the fastest
    // rate.
    long onAir = (long) wifi.standard().mostFrames() * Frames.SEGMENT;
    long fewest = NEVER;
    for (int i = 0; i < awaiting.size() && fewest > onAir; i++) {
      nearest = (i == 0 ? nearest : nearest + 1) % awaiting.size();
      fewest = Math.min(fewest, awaiting.get(nearest).bytesAwaited());
    }
    if (fewest == NEVER) {
      return NEVER;
    }
    // Bytes arrive only when a transmission ends.
    return Math.max(sendingUntil, nextEvent + fastest.nanosFor(Math.max(0, fewest - onAir)));
  }

  @Override
  public long broadcast(long now, int datagram, Runnable arrived) {
    broadcastsWaiting++;
    delay(
        now,
        broadcasts,
        Math.toIntExact(Frames.datagramOnTheWire(datagram)),
        0,
        (time, tag) -> clock.at(time, arrived),
        0);
    // The age of the station's oldest frame estimates the queueing delay. Up to one broadcast's
    // airtime does not count as backlog.
    FrameQueue oldest = station.backlogged.peek();
    return oldest == null
        ? 0
        : Math.max(0, now - oldest.since() - profile.broadcastNanos(datagram));
  }

  @Override
  public void setUp(boolean up) {
    this.up = up;
  }

  @Override
  public Airtime airtime() {
    return new Airtime(airtime, broadcastAirtime);
  }

  @Override
  public Traffic traffic() {
    return new Traffic(bytesPassed, packets, lost, dropped);
  }

  private long nextOnAir() {
    return sending.isEmpty() ? contention.nextStart() : sendingUntil;
  }

  private void delay(
      long now, FrameQueue queue, int bytes, int failures, PacketSink sink, long tag) {
    // Enqueue times are made unique, so that the oldest frame is always well defined.
    lastDue =
        Math.max(lastDue + 1, now + delay + (jitter == 0 ? 0 : random.nextLong(-jitter, jitter)));
    FrameQueue.Frame frame = spare == null ? new FrameQueue.Frame() : spare;
    spare = frame.next;
    frame.next = null;
    frame.due = lastDue;
    frame.bytes = wifi.standard().bytesOnAir(bytes);
    frame.failures = failures;
    frame.received = false;
    frame.queue = queue;
    frame.sink = sink;
    frame.tag = tag;
    if (firstDelayed == null) {
      firstDelayed = frame;
      nextDue = lastDue;
    } else {
      requireNonNull(lastDelayed).next = frame;
    }
    lastDelayed = frame;
  }

  private void admit() {
    FrameQueue.Frame frame = requireNonNull(firstDelayed);
    FrameQueue queue = requireNonNull(frame.queue);
    firstDelayed = frame.next;
    frame.next = null;
    nextDue = firstDelayed == null ? NEVER : firstDelayed.due;
    boolean wasEmpty = queue.isEmpty();
    queue.add(frame);
    if (!wasEmpty) {
      return;
    }
    if (nextOnAir() == NEVER) {
      counted = frame.due;
    }
    if (queue.sender.backlogged.isEmpty()) {
      contention.add(queue.sender, frame.due);
    }
    queue.sender.backlogged.add(queue);
  }

  private void begin() {
    long start = contention.nextStart();
    contention.start(sending);
    boolean broadcast = false;
    for (int i = 0; i < sending.size(); i++) {
      FrameQueue queue = sending.get(i).backlogged.element();
      sendingUntil = Math.max(sendingUntil, start + queue.begin());
      queue.downlink.served(counted, sendingUntil);
      broadcast |= queue.isBroadcast();
    }
    contention.busyUntil(sendingUntil);
    airtime += sendingUntil - counted;
    broadcastAirtime += broadcast ? sendingUntil - counted : 0;
    counted = sendingUntil;
  }

  /**
   * Ends the current transmission. A broadcast survives a collision, and suffers only the profile's
   * broadcast loss.
   */
  private void end() {
    for (int i = 0; i < sending.size(); i++) {
      Sender sender = sending.get(i);
      FrameQueue queue = sender.backlogged.remove();
      boolean succeeded = (sending.size() == 1 || queue.isBroadcast()) && queue.end();
      deliver(queue);
      contention.ended(sender, succeeded);
      if (!queue.isEmpty()) {
        sender.backlogged.add(queue);
      }
      if (!sender.backlogged.isEmpty()) {
        contention.add(sender, sendingUntil);
      }
    }
    sending.clear();
  }

  private void deliver(FrameQueue queue) {
    for (FrameQueue.Frame frame = queue.takeReceived();
        frame != null;
        frame = queue.takeReceived()) {
      if (queue.isBroadcast()) {
        broadcastsWaiting--;
      } else {
        queue.sender.packets--;
      }
      PacketSink sink = requireNonNull(frame.sink);
      frame.sink = null;
      frame.next = spare;
      spare = frame;
      sink.arrive(sendingUntil, frame.tag);
    }
  }

  private final class WifiLane implements Lane {
    final FrameQueue queue;
    private final Sender sender;

    WifiLane(Sender sender) {
      this.sender = sender;
      queue = new FrameQueue(sender, wifi.standard(), wifi.mode(0), false);
    }

    /**
     * The TCP model needs to know at once whether a packet will arrive, so its failed attempts are
     * drawn on enqueue.
     */
    @Override
    public boolean offer(long now, int bytes, PacketSink sink, long tag) {
      if (!up || sender.packets >= limit) {
        dropped++;
        return false;
      }
      int failures = 0;
      while (loss > 0 && random.nextDouble() < loss) {
        if (++failures == WifiStandard.ATTEMPTS) {
          lost++;
          return false;
        }
      }
      packets++;
      bytesPassed += bytes;
      sender.packets++;
      delay(now, queue, bytes, failures, sink, tag);
      return true;
    }

    @Override
    public long queueingTime(long now) {
      return queue.queueingTime(Math.min(now, counted));
    }

    @Override
    public int mostInFlight() {
      return mostInFlight;
    }

    @Override
    public void setAwaiting(PacketSink sink, boolean awaits) {
      if (awaits) {
        awaiting.add(sink);
      } else {
        awaiting.remove(sink);
      }
    }
  }
}
