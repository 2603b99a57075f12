package org.hoardlab.link.model;

import java.util.function.Consumer;
import java.util.function.Function;
import org.hoardlab.link.Airtime;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.random.Seed;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * One link with its TCP connections and broadcasts. It runs in the given clock's time, and only on
 * that clock's thread.
 *
 * <p>For speed, packets are not events of the clock. The link processes them in batches: whenever
 * it is called, and when a packet could arrive that is {@linkplain PacketSink#isAwaited awaited}.
 * So listeners still run at the exact time.
 */
public final class Link {
  static final long NEVER = Long.MAX_VALUE;

  private final LinkProfile profile;
  private final Clock clock;
  private final Seed seed;
  private final long tolerance;
  private final Medium medium;
  private final Runnable onWake = this::wake;
  final FlowTimers timers = new FlowTimers();
  private @Nullable BroadcastPacer pacer;
  private boolean up = true;
  private Traffic broadcasts = Traffic.NONE;

  private Timer wake = Timer.NONE;
  private long wakeTime = NEVER;
  private boolean processing;

  /** A link in virtual time, where nothing is late. */
  public Link(LinkProfile profile, Clock clock, Seed seed) {
    this(profile, clock, seed, 0);
  }

  /** A link whose broadcasts make up for a sender that is late by up to that many nanoseconds. */
  public Link(LinkProfile profile, Clock clock, Seed seed, long tolerance) {
    this(
        profile,
        clock,
        seed,
        tolerance,
        link ->
            profile.wifi().isPresent()
                ? new WifiMedium(profile, clock, seed)
                : new IdealMedium(profile, clock, seed));
  }

  Link(LinkProfile profile, Clock clock, Seed seed, long tolerance, Function<Link, Medium> medium) {
    this.seed = seed;
    this.tolerance = tolerance;
    this.profile = profile;
    this.clock = clock;
    this.medium = medium.apply(this);
  }

  void handOver(Cell cell) {
    processUntilNow();
    medium.handOver(cell);
  }

  /** One of the devices that share the link. */
  public final class Client {
    private final Medium.Route route;

    private Client(Medium.Route route) {
      this.route = route;
    }

    /** Begins a handshake from the device's side. What is written meanwhile waits for it. */
    public TcpConnection connect() {
      long now = processUntilNow();
      Flow upward = new Flow(Link.this, route.up(), route.down());
      upward.sendSyn(now);
      scheduleWakeUp();
      return new TcpConnection(upward, upward.reverse());
    }

    /** Carries packets from the device to the receiver. */
    public <P> PacketChannel<P> uplink(Consumer<P> receiver) {
      return new PacketChannel<>(Link.this, route.up(), receiver);
    }

    /** Carries packets to the device, which is the receiver. */
    public <P> PacketChannel<P> downlink(Consumer<P> receiver) {
      return new PacketChannel<>(Link.this, route.down(), receiver);
    }

    /** On Wi-Fi, sends the device's frames in that mode from now on. It begins in the fastest. */
    public void setMode(int mode) {
      processUntilNow();
      route.setMode().accept(mode);
    }
  }

  public Client addClient() {
    return new Client(medium.addDevice());
  }

  /** Opens a connection on a link that has only one device. */
  public TcpConnection connect() {
    return new Client(medium.addOnlyDevice()).connect();
  }

  /**
   * Broadcasts a datagram of that many bytes, paced as {@link BroadcastPacer} describes. Which
   * receivers miss it is for the caller to draw.
   *
   * @param taken runs when it is time to hand in the next
   * @param arrived runs when it reaches the receivers, unless the link is down
   */
  public void broadcast(int bytes, Runnable taken, Runnable arrived) {
    if (pacer == null) {
      double phase = seed.derive("beacons").stream().nextDouble();
      pacer = new BroadcastPacer(clock, tolerance, new DtimSchedule(profile, phase));
    }
    pacer.add(profile.broadcastNanos(bytes), () -> transmit(bytes, arrived), taken);
  }

  /** See {@link BroadcastPacer#slip}. */
  public long broadcastSlip() {
    return pacer == null ? 0 : pacer.slip();
  }

  /**
   * Brings the link up or down. A link that is down drops every new packet, and its connections
   * keep retransmitting.
   */
  public void setUp(boolean isUp) {
    processUntilNow();
    up = isUp;
    medium.setUp(isUp);
  }

  public Airtime airtime() {
    processUntilNow();
    return medium.airtime();
  }

  public Traffic traffic() {
    processUntilNow();
    return broadcasts.plus(medium.traffic());
  }

  private long transmit(int bytes, Runnable arrived) {
    long now = processUntilNow();
    if (!up) {
      return 0;
    }
    broadcasts = broadcasts.plus(Traffic.ofDatagram(bytes));
    long wait = medium.broadcast(now, bytes, arrived);
    scheduleWakeUp();
    return wait;
  }

  /**
   * Processes all packet arrivals and TCP timers before the clock's time, and returns that time.
   */
  long processUntilNow() {
    long now = clock.now();
    processUntil(now - 1);
    return now;
  }

  Clock clock() {
    return clock;
  }

  /** Sets a timer on the clock for the earliest time at which an awaited packet could arrive. */
  void scheduleWakeUp() {
    if (processing) {
      return;
    }
    long time = medium.earliestListenerTime(Math.min(timers.next(), medium.nextStep()));
    if (time < wakeTime || time == NEVER) {
      wake.cancel();
      wakeTime = time;
      wake = time == NEVER ? Timer.NONE : clock.at(time, onWake);
    }
  }

  private void wake() {
    wakeTime = NEVER;
    processUntil(clock.now());
    scheduleWakeUp();
  }

  private void processUntil(long limit) {
    if (processing) {
      return;
    }
    processing = true;
    try {
      while (true) {
        long step = medium.nextStep();
        if (Math.min(step, timers.next()) > limit) {
          return;
        } else if (step <= timers.next()) {
          medium.step(limit);
        } else {
          timers.runNext();
        }
      }
    } finally {
      processing = false;
    }
  }
}
