package org.hoardlab.link.model;

import static org.hoardlab.link.model.Link.NEVER;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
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

/**
 * One 802.11 cell, in which the station and its devices send one at a time, each frame at its own
 * device's rate. A packet first spends the link's delay, and then waits at its sender. The station
 * sends its oldest frame first, whichever device that is for.
 *
 * <p>Its loops run for every frame, and so use no iterators.
 */
final class WifiMedium implements Medium {
  /**
   * How many bytes of one connection may wait for the air, as in the ns-3 cell that this is held
   * to. A sender that is itself the radio sees its queue, and does not fill it as a remote one
   * would.
   */
  private static final int BACKLOG = 131_072;

  private record Delayed(Sender sender, FrameQueue queue, FrameQueue.Frame frame) {}

  private static final class Sender extends Contention.Sender {
    final Queue<FrameQueue> backlogged =
        new PriorityQueue<>(1, Comparator.comparingLong(FrameQueue::since));

    /** Its unicast packets, from their offer to their arrival. */
    int packets;
  }

  private final LinkProfile profile;
  private final Wifi wifi;
  private final Rate fastest;
  private final Clock clock;
  private final int limit;
  private final int mostInFlight;
  private final UniformRandomProvider random;
  private final Contention<Sender> contention;
  private final Sender station = new Sender();
  private final FrameQueue broadcasts;
  private final Queue<Delayed> delayed = new ArrayDeque<>();
  private final List<Sender> sending = new ArrayList<>();
  private final List<PacketSink> awaiting = new ArrayList<>();
  private long lastDue;
  private long sendingUntil;
  private int broadcastsWaiting;
  private boolean up = true;

  /** Up to when the medium's time has been counted as airtime, or was idle. */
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
    limit = profile.packetLimit();
    mostInFlight =
        BACKLOG / Frames.SEGMENT
            + (int) (profile.roundTrip().toNanos() / profile.downloadNanos(Frames.SEGMENT, 0));
    random = seed.derive("loss").stream();
    contention = new Contention<>(wifi.standard(), seed.derive("backoff").stream());
    broadcasts =
        new FrameQueue(
            wifi.standard(),
            wifi.broadcastMode(profile.broadcast()),
            true,
            () -> broadcastsWaiting--);
  }

  @Override
  public Route addDevice() {
    WifiLane upward = new WifiLane(new Sender());
    WifiLane downward = new WifiLane(station);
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
    return Math.min(nextDue(), nextOnAir());
  }

  @Override
  public void step() {
    if (nextDue() <= nextOnAir()) {
      admit(delayed.remove());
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
    // All but what is on the air already must still be sent, and cannot be faster than this.
    long onAir = (long) wifi.standard().mostFrames() * Frames.SEGMENT;
    long fewest = NEVER;
    for (int i = 0; i < awaiting.size(); i++) {
      fewest = Math.min(fewest, awaiting.get(i).bytesAwaited());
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
        station,
        broadcasts,
        Math.toIntExact(Frames.datagramOnTheWire(datagram)),
        0,
        (time, tag) -> clock.at(time, arrived),
        0);
    // The station's oldest frame shows how long its queue is. One broadcast's time is no backlog.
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

  private long nextDue() {
    return delayed.isEmpty() ? NEVER : delayed.element().frame.due;
  }

  private long nextOnAir() {
    return sending.isEmpty() ? contention.nextStart() : sendingUntil;
  }

  private void delay(
      long now,
      Sender sender,
      FrameQueue queue,
      int bytes,
      int failures,
      PacketSink sink,
      long tag) {
    long jitter = profile.jitter().toNanos();
    long delay =
        profile.roundTrip().toNanos() / 2 + (jitter == 0 ? 0 : random.nextLong(-jitter, jitter));
    // No two frames are due at once, so the oldest is always clear.
    lastDue = Math.max(lastDue + 1, now + delay);
    delayed.add(
        new Delayed(
            sender,
            queue,
            new FrameQueue.Frame(lastDue, wifi.standard().bytesOnAir(bytes), failures, sink, tag)));
  }

  private void admit(Delayed next) {
    if (nextOnAir() == NEVER) {
      counted = next.frame.due;
    }
    if (next.sender.backlogged.isEmpty()) {
      contention.add(next.sender, next.frame.due);
    }
    boolean wasEmpty = next.queue.isEmpty();
    next.queue.add(next.frame);
    if (wasEmpty) {
      next.sender.backlogged.add(next.queue);
    }
  }

  private void begin() {
    long start = contention.nextStart();
    contention.start(sending);
    boolean broadcast = false;
    for (int i = 0; i < sending.size(); i++) {
      FrameQueue queue = sending.get(i).backlogged.element();
      sendingUntil = Math.max(sendingUntil, start + queue.begin());
      broadcast |= queue.isBroadcast();
    }
    contention.busyUntil(sendingUntil);
    airtime += sendingUntil - counted;
    broadcastAirtime += broadcast ? sendingUntil - counted : 0;
    counted = sendingUntil;
  }

  /** A broadcast is taken to survive a collision: the profile's loss is all that it meets. */
  private void end() {
    for (int i = 0; i < sending.size(); i++) {
      Sender sender = sending.get(i);
      FrameQueue queue = sender.backlogged.remove();
      contention.ended(
          sender, (sending.size() == 1 || queue.isBroadcast()) && queue.end(sendingUntil));
      if (!queue.isEmpty()) {
        sender.backlogged.add(queue);
      }
      if (!sender.backlogged.isEmpty()) {
        contention.add(sender, sendingUntil);
      }
    }
    sending.clear();
  }

  private final class WifiLane implements Lane {
    final FrameQueue queue;
    private final Sender sender;

    WifiLane(Sender sender) {
      this.sender = sender;
      queue = new FrameQueue(wifi.standard(), wifi.mode(0), false, () -> sender.packets--);
    }

    /** TCP must know a packet's fate at once, so the attempts that will be lost are drawn now. */
    @Override
    public boolean offer(long now, int bytes, PacketSink sink, long tag) {
      if (!up || sender.packets >= limit) {
        dropped++;
        return false;
      }
      int failures = 0;
      while (profile.loss() > 0 && random.nextDouble() < profile.loss()) {
        if (++failures == WifiStandard.ATTEMPTS) {
          lost++;
          return false;
        }
      }
      packets++;
      bytesPassed += bytes;
      sender.packets++;
      delay(now, sender, queue, bytes, failures, sink, tag);
      return true;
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
