package org.hoardlab.link;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Rate;
import org.jspecify.annotations.Nullable;

/**
 * A link's rates, delay, loss and queue. Make one with {@link #builder}, or take one from {@link
 * LinkProfiles}. Inconsistent values are refused with an {@link IllegalArgumentException} worded
 * for users.
 *
 * @param down the rate towards the device, headers included; with traces, their mean; on Wi-Fi,
 *     what a long download reaches beside the station
 * @param roundTrip each direction gets half
 * @param jitter each packet's delay varies evenly by up to this much either way; order is kept
 * @param loss the share of unicast packets lost, in each direction; Wi-Fi sends them again
 * @param queue how many full packets may wait in each direction
 * @param broadcast the rate of broadcasts
 * @param broadcastLoss the share of broadcast datagrams that each receiver misses
 * @param halfDuplex whether both directions share one queue and one medium
 * @param wifi present if the link is an 802.11 cell, and not an ideal pipe
 */
public record LinkProfile(
    Rate down,
    Rate up,
    Duration roundTrip,
    Duration jitter,
    double loss,
    int queue,
    Rate broadcast,
    double broadcastLoss,
    Optional<Traces> traces,
    boolean halfDuplex,
    Optional<Wifi> wifi,
    Access access) {

  public static final int MAX_QUEUE = 1_000_000;

  /** Linux's default for an interface. */
  private static final int WIFI_QUEUE = 1_000;

  private static final Duration MAX_ROUND_TRIP = Duration.ofMinutes(1);
  private static final double MIN_RATE = 1e3;
  private static final double MAX_RATE = 1e10;

  /**
   * Recorded delivery times that stand in for the two rates.
   *
   * @param randomOffset whether each link begins at a place of its own; see {@link #seeded}
   */
  public record Traces(Trace down, Trace up, boolean randomOffset) {
    public Traces(Trace down, Trace up) {
      this(down, up, false);
    }

    /** Both directions, begun that many nanoseconds into their recordings. */
    public Traces from(long nanos) {
      return new Traces(down.from(nanos), up.from(nanos));
    }
  }

  public LinkProfile {
    for (Rate rate : List.of(down, up, broadcast)) {
      require(
          rate.bitsPerSecond() >= MIN_RATE && rate.bitsPerSecond() <= MAX_RATE,
          "a link's rate must be from 1kbit/s to 10Gbit/s");
    }
    require(
        !roundTrip.isNegative() && roundTrip.compareTo(MAX_ROUND_TRIP) <= 0,
        "rtt must be from 0ms to 1min");
    require(
        !jitter.isNegative() && jitter.compareTo(roundTrip.dividedBy(2)) <= 0,
        "jitter can be at most half the rtt, which is the delay in one direction");
    require(loss >= 0 && loss < 1, "loss must be below 100%");
    require(broadcastLoss >= 0 && broadcastLoss < 1, "broadcast loss must be below 100%");
    require(queue >= 1 && queue <= MAX_QUEUE, "a queue holds from 1 to 1000000 packets");
    require(!halfDuplex || traces.isEmpty(), "a link that replays traces cannot be half duplex");
    require(!halfDuplex || down.equals(up), "a half-duplex link needs equal down and up rates");
    wifi.ifPresent(cell -> cell.broadcastMode(broadcast));
  }

  /** A full-duplex link without jitter or loss, to be changed further. */
  public static Builder builder(Rate down, Rate up, Duration roundTrip) {
    return new Builder(down, up, roundTrip);
  }

  /** A link that replays traces. */
  public static Builder builder(Traces traces, Duration roundTrip) {
    Builder builder = new Builder(traces.down().meanRate(), traces.up().meanRate(), roundTrip);
    builder.traces = traces;
    return builder;
  }

  /** An 802.11 cell that broadcasts at its lowest basic rate. */
  public static Builder builder(Wifi wifi, Duration roundTrip) {
    Rate nearby = new Rate(8e9 * Frames.FULL / wifi.segmentNanos(wifi.mode(0), 0));
    Builder builder = new Builder(nearby, nearby, roundTrip);
    builder.wifi = wifi;
    return builder
        .halfDuplex(true)
        .queue(WIFI_QUEUE)
        .access(Access.USUAL)
        .broadcast(Rate.kbits(wifi.standard() == WifiStandard.B ? 1_000 : 6_000));
  }

  /**
   * The default queue length in packets: four round trips plus 200 ms at that rate, which is about
   * how far slow start overshoots before HyStart ends it. The minimum of 32 holds three initial
   * windows.
   */
  public static int defaultQueue(Rate rate, Duration roundTrip) {
    return Math.min(MAX_QUEUE, Math.max(32, packets(rate, 4 * roundTrip.toNanos() + 200_000_000)));
  }

  /** This profile for one particular link: a random trace offset is drawn from the seed. */
  public LinkProfile seeded(Seed seed) {
    if (traces.isEmpty() || !traces.get().randomOffset()) {
      return this;
    }
    Traces own =
        traces
            .get()
            .from(seed.derive("trace offset").stream().nextLong(traces.get().down().period()));
    return new LinkProfile(
        down,
        up,
        roundTrip,
        jitter,
        loss,
        queue,
        broadcast,
        broadcastLoss,
        Optional.of(own),
        halfDuplex,
        wifi,
        access);
  }

  /** The delay in one direction. */
  public Duration delay() {
    return roundTrip.dividedBy(2);
  }

  /** How many packets one direction holds, waiting or under way: netem's {@code limit}. */
  public int packetLimit() {
    return queue + packets(faster(down, up), delay().toNanos());
  }

  /** How many modes a device can be in; none on an ideal link. */
  public int modes() {
    return wifi.map(cell -> cell.standard().modes().size()).orElse(0);
  }

  /** The share of the packets that TCP finds lost. */
  public double packetLoss() {
    return wifi.isPresent() ? StrictMath.pow(loss, WifiStandard.ATTEMPTS) : loss;
  }

  /** How many metres a station with that range reaches. */
  public double reach(double range) {
    return wifi.map(cell -> Math.min(range, cell.reach())).orElse(range);
  }

  /** The mean airtime of a broadcast datagram of that many bytes. */
  public long broadcastNanos(int datagram) {
    long bytes = Frames.datagramOnTheWire(datagram);
    return wifi.isPresent()
        ? wifi.get().broadcastNanos(wifi.get().broadcastMode(broadcast), Math.toIntExact(bytes))
        : broadcast.nanosFor(bytes);
  }

  /**
   * The mean time from one such datagram to the next in a long broadcast. It exceeds the airtime
   * where DTIM beacons release fewer frames than the air could carry.
   */
  public long broadcastSpacingNanos(int datagram) {
    return Math.max(
        broadcastNanos(datagram), wifi.map(Wifi::dtimNanos).orElse(0L) / Wifi.BROADCAST_BUFFER);
  }

  /**
   * The mean airtime of that many bytes of a long download, with headers, ACKs and what is sent
   * again.
   *
   * @param mode the device's, which counts on Wi-Fi only
   */
  public long downloadNanos(long bytes, int mode) {
    double segment =
        wifi.isPresent()
            ? wifi.get().segmentNanos(wifi.get().mode(mode), loss)
            : (Frames.FULL + (halfDuplex ? Frames.TCP_HEADERS / 2.0 : 0))
                * 8e9
                / down.bitsPerSecond()
                / (1 - loss);
    return Math.round(segment * (double) bytes / Frames.SEGMENT);
  }

  /** The airtime that even the smallest packet takes when it is sent alone. */
  public long overheadNanos() {
    return wifi.map(Wifi::overheadNanos).orElse(0L);
  }

  /** For how long a device in that mode transmits to send that many bytes. */
  public long sendingNanos(long bytes, int mode) {
    return sendingRate(mode).nanosFor(Frames.onTheWire(bytes));
  }

  /** The rate at which a device in that mode transmits. */
  public Rate sendingRate(int mode) {
    return wifi.isPresent() ? wifi.get().mode(mode).rate() : up;
  }

  private static int packets(Rate rate, long nanos) {
    return (int) Math.ceil((double) nanos / rate.nanosFor(Frames.FULL));
  }

  private static Rate faster(Rate a, Rate b) {
    return a.bitsPerSecond() >= b.bitsPerSecond() ? a : b;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  /** Collects fields, and derives those left unset from the others. */
  public static final class Builder {
    private final Rate down;
    private final Rate up;
    private final Duration roundTrip;
    private Duration jitter = Duration.ZERO;
    private double loss;
    private @Nullable Integer queue;
    private @Nullable Rate broadcast;
    private @Nullable Double broadcastLoss;
    private @Nullable Traces traces;
    private boolean halfDuplex;
    private @Nullable Wifi wifi;
    private Access access = Access.FREE;

    private Builder(Rate down, Rate up, Duration roundTrip) {
      this.down = down;
      this.up = up;
      this.roundTrip = roundTrip;
    }

    public Builder jitter(Duration jitter) {
      this.jitter = jitter;
      return this;
    }

    public Builder loss(double loss) {
      this.loss = loss;
      return this;
    }

    /** Unless set, {@link #defaultQueue} for the faster direction. */
    public Builder queue(int packets) {
      this.queue = packets;
      return this;
    }

    /** Unless set, the down rate. */
    public Builder broadcast(Rate rate) {
      this.broadcast = rate;
      return this;
    }

    /** Unless set, the unicast loss. */
    public Builder broadcastLoss(double loss) {
      this.broadcastLoss = loss;
      return this;
    }

    public Builder halfDuplex(boolean halfDuplex) {
      this.halfDuplex = halfDuplex;
      return this;
    }

    public Builder access(Access access) {
      this.access = access;
      return this;
    }

    public LinkProfile build() {
      return new LinkProfile(
          down,
          up,
          roundTrip,
          jitter,
          loss,
          queue != null ? queue : defaultQueue(faster(down, up), roundTrip),
          broadcast != null ? broadcast : down,
          broadcastLoss != null ? broadcastLoss : loss,
          Optional.ofNullable(traces),
          halfDuplex,
          Optional.ofNullable(wifi),
          access);
    }
  }
}
