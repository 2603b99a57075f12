package org.hoardlab.link.model;

import static org.hoardlab.link.model.Link.NEVER;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.random.Seed;
import org.jspecify.annotations.Nullable;

/**
 * The model of one netem queue. As in netem, a packet is either dropped on enqueue or given its
 * arrival time at once. That is its transmission time after the later of two times: the end of its
 * delay, and the previous packet's arrival. So packets are never reordered.
 */
final class Pipe implements Medium.Lane {
  private static final long[] NO_NUMBERS = {};
  private static final PacketSink[] NO_SINKS = {};

  private final Bottleneck bottleneck;
  private final long delay;
  private final long jitter;
  private final double loss;
  private final int limit;
  private final @Nullable UniformRandomProvider random;

  // A ring buffer of packets, in parallel arrays: each packet's sink here, and its arrival time and
  // tag in the other.
  private PacketSink[] sinks = NO_SINKS;
  private long[] numbers = NO_NUMBERS;
  private int head;
  private int size;

  private long nextArrival = NEVER;
  private long lastArrival;
  private long airtime;
  private long bytesPassed;
  private long packets;
  private long lost;
  private long dropped;
  private int awaitingSinks;
  private boolean up = true;

  Pipe(LinkProfile profile, Bottleneck bottleneck, Seed seed) {
    this.bottleneck = bottleneck;
    delay = profile.delay().toNanos();
    jitter = profile.jitter().toNanos();
    loss = profile.loss();
    limit = profile.packetLimit();
    random = loss > 0 || jitter > 0 ? seed.stream() : null;
  }

  @Override
  public boolean offer(long now, int bytes, PacketSink sink, long tag) {
    if (random != null && random.nextDouble() < loss) {
      lost++;
      return false;
    }
    if (!up || size >= limit) {
      dropped++;
      return false;
    }
    packets++;
    bytesPassed += bytes;
    lastArrival = bottleneck.finish(start(now), bytes);
    airtime += bottleneck.airtime(bytes);
    if (size == sinks.length) {
      grow();
    }
    int slot = slot(size++);
    sinks[slot] = sink;
    numbers[2 * slot] = lastArrival;
    numbers[2 * slot + 1] = tag;
    nextArrival = Math.min(nextArrival, lastArrival);
    return true;
  }

  /**
   * Occupies the link for that long with a broadcast, which the pipe never loses, and returns when
   * it arrives.
   */
  long occupy(long now, long nanos) {
    airtime += nanos;
    lastArrival = start(now) + nanos;
    return lastArrival;
  }

  /** How long a packet offered now would wait for those before it. */
  long backlog(long now) {
    return Math.max(0, lastArrival - now - delay);
  }

  long nextArrival() {
    return nextArrival;
  }

  long lastArrival() {
    return lastArrival;
  }

  /** Hands the first packet to its sink. */
  void deliver() {
    long now = nextArrival;
    PacketSink sink = sinks[head];
    long tag = numbers[2 * head + 1];
    sinks[head] = null;
    head = slot(1);
    nextArrival = --size == 0 ? NEVER : numbers[2 * head];
    sink.arrive(now, tag);
  }

  /**
   * The earliest time at which this pipe could deliver an awaited packet, given that no packet is
   * sent before {@code nextEvent}.
   */
  long earliestListenerTime(long nextEvent) {
    if (awaitingSinks == 0 || nextEvent == NEVER) {
      return NEVER;
    }
    for (int i = 0; i < size; i++) {
      int slot = slot(i);
      if (sinks[slot].isAwaited(numbers[2 * slot + 1])) {
        return numbers[2 * slot];
      }
    }
    return Math.max(lastArrival, nextEvent + delay - jitter);
  }

  @Override
  public void connectionEnded() {
    if (size == 0) {
      sinks = NO_SINKS;
      numbers = NO_NUMBERS;
      head = 0;
    }
  }

  @Override
  public void setAwaiting(PacketSink sink, boolean awaiting) {
    awaitingSinks += awaiting ? 1 : -1;
  }

  long airtime() {
    return airtime;
  }

  Traffic traffic() {
    return new Traffic(bytesPassed, packets, lost, dropped);
  }

  void setUp(boolean up) {
    this.up = up;
  }

  private long start(long now) {
    long deviation = random == null || jitter == 0 ? 0 : random.nextLong(-jitter, jitter);
    return Math.max(now + delay + deviation, lastArrival);
  }

  private int slot(int position) {
    return (head + position) & (sinks.length - 1);
  }

  private void grow() {
    int old = sinks.length;
    sinks = Arrays.copyOf(sinks, Math.max(8, 2 * old));
    numbers = Arrays.copyOf(numbers, 2 * sinks.length);
    System.arraycopy(sinks, 0, sinks, old, head);
    System.arraycopy(numbers, 0, numbers, 2 * old, 2 * head);
  }
}
