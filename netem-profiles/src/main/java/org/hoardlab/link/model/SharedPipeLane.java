package org.hoardlab.link.model;

import java.util.Arrays;

/**
 * One device's lane in a {@link Pipe} that it shares with other devices. The lane measures how long
 * the device's packets queue behind theirs.
 */
final class SharedPipeLane implements Medium.Lane {
  private final Pipe pipe;

  /** When the device's latest packet arrives. */
  private long ownUntil;

  private long waited;

  /**
   * The start and end of each queueing period that has not ended yet. A pipe fixes both when it
   * accepts a packet.
   */
  private long[] waits = {};

  private int head;
  private int tail;

  SharedPipeLane(Pipe pipe) {
    this.pipe = pipe;
  }

  @Override
  public boolean offer(long now, int bytes, PacketSink sink, long tag) {
    long until = pipe.lastArrival();
    long since = Math.max(ownUntil, until - pipe.backlog(now));
    if (!pipe.offer(now, bytes, sink, tag)) {
      return false;
    }
    ownUntil = pipe.lastArrival();
    if (since < until) {
      addWait(now, since, until);
    }
    return true;
  }

  @Override
  public long queueingTime(long now) {
    for (; head < tail && waits[head + 1] <= now; head += 2) {
      waited += waits[head + 1] - waits[head];
    }
    return waited + (head < tail ? Math.max(0, now - waits[head]) : 0);
  }

  @Override
  public void connectionEnded() {
    pipe.connectionEnded();
  }

  @Override
  public void setAwaiting(PacketSink sink, boolean awaiting) {
    pipe.setAwaiting(sink, awaiting);
  }

  private void addWait(long now, long since, long until) {
    if (tail == waits.length) {
      queueingTime(now);
      tail -= head;
      waits = Arrays.copyOfRange(waits, head, head + 2 * tail + 64);
      head = 0;
    }
    waits[tail++] = since;
    waits[tail++] = until;
  }
}
