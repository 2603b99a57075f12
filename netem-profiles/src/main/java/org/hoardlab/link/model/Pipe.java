package org.hoardlab.link.model;

import static org.hoardlab.link.model.Link.NEVER;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.random.Seed;
import org.jspecify.annotations.Nullable;

/**
 * The model of one netem queue. As in netem, a packet is either lost on entering or given its
 * arrival time: the later of the end of its delay and the previous packet's arrival, plus its own
 * transmission time. So order is always kept.
 */
final class Pipe implements Medium.Lane {
  private static final long[] NO_NUMBERS = {};
  private static final Flow[] NO_FLOWS = {};

  private final Bottleneck bottleneck;
  private final long delay;
  private final long jitter;
  private final double loss;
  private final int limit;
  private final @Nullable UniformRandomProvider random;

  // A ring of packets: for each a flow, its arrival time, and its serial and ACK in one number.
  private Flow[] flows = NO_FLOWS;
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
  private int awaitingFlows;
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
  public boolean offer(long now, int bytes, Flow flow, int serial, int acknowledged) {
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
    if (size == flows.length) {
      grow();
    }
    int slot = slot(size++);
    flows[slot] = flow;
    numbers[2 * slot] = lastArrival;
    numbers[2 * slot + 1] = (long) serial << 32 | Integer.toUnsignedLong(acknowledged);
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

  /** Hands the first packet to its flow. */
  void deliver() {
    long now = nextArrival;
    Flow flow = flows[head];
    long header = numbers[2 * head + 1];
    flows[head] = null;
    head = slot(1);
    nextArrival = --size == 0 ? NEVER : numbers[2 * head];
    flow.arrive(now, (int) (header >> 32), (int) header);
  }

  /**
   * The earliest time at which a packet of this pipe could make a flow's listener run, given that
   * no packet is sent before {@code nextEvent}.
   */
  long earliestListenerTime(long nextEvent) {
    if (awaitingFlows == 0 || nextEvent == NEVER) {
      return NEVER;
    }
    for (int i = 0; i < size; i++) {
      int slot = slot(i);
      if (flows[slot].mayRunListener((int) (numbers[2 * slot + 1] >> 32))) {
        return numbers[2 * slot];
      }
    }
    return Math.max(lastArrival, nextEvent + delay - jitter);
  }

  @Override
  public void connectionEnded() {
    if (size == 0) {
      flows = NO_FLOWS;
      numbers = NO_NUMBERS;
      head = 0;
    }
  }

  @Override
  public void setAwaiting(Flow flow, boolean awaiting) {
    awaitingFlows += awaiting ? 1 : -1;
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
    return (head + position) & (flows.length - 1);
  }

  private void grow() {
    int old = flows.length;
    flows = Arrays.copyOf(flows, Math.max(8, 2 * old));
    numbers = Arrays.copyOf(numbers, 2 * flows.length);
    System.arraycopy(flows, 0, flows, old, head);
    System.arraycopy(numbers, 0, numbers, 2 * old, 2 * head);
  }
}
