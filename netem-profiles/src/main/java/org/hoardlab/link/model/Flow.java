package org.hoardlab.link.model;

import static org.hoardlab.link.model.Link.NEVER;

import org.hoardlab.link.Frames;
import org.jspecify.annotations.Nullable;

/** One direction of a connection: bytes are written at one end and arrive in order at the other. */
public final class Flow {
  private static final int BARE_ACK = -1;
  private static final int SYN = -2;

  /** A SYN carries eight more bytes of options. */
  private static final int SYN_BYTES = Frames.TCP_HEADERS + 8;

  private final Link link;
  private final Pipe pipe;
  private final Flow reverse;
  private final TcpReceiver receiver = new TcpReceiver();
  private final TcpSender sender = new TcpSender(this, receiver);
  private final boolean fromClient;
  private boolean aborted;
  private @Nullable Runnable listener;
  private long awaited = NEVER;
  private long mark = NEVER;
  private long markedAt = NEVER;

  /**
   * Whether the pipe counts this flow among those whose listener will run with no further write.
   */
  private boolean expecting;

  /** Whether the link has this flow among those with a timer. */
  boolean listed;

  /** The client's flow, which makes the server's. */
  Flow(Link link, Pipe pipe, Pipe back) {
    this.link = link;
    this.pipe = pipe;
    this.fromClient = true;
    this.reverse = new Flow(link, back, this);
  }

  private Flow(Link link, Pipe pipe, Flow reverse) {
    this.link = link;
    this.pipe = pipe;
    this.fromClient = false;
    this.reverse = reverse;
  }

  /** Hands that many more bytes to the sender. */
  public void write(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("cannot write " + bytes + " bytes");
    }
    long now = link.catchUp();
    if (!aborted) {
      sender.write(now, bytes);
      noteTimers();
      noteExpectation();
      link.planWake();
    }
  }

  /** All bytes written so far. */
  public long written() {
    return sender.written();
  }

  /** All bytes that have arrived in order so far. */
  public long received() {
    link.catchUp();
    return receiver.received();
  }

  /**
   * Runs the action once, when {@link #received} has reached the total, and never within this call.
   * It takes the place of any action still waiting. Ask for as few as you can: they are the cost.
   */
  public void whenReceived(long total, Runnable action) {
    long now = link.catchUp();
    if (aborted) {
      return;
    }
    listener = action;
    awaited = total;
    if (total <= receiver.received()) {
      link.clock().at(now, this::tellListener);
    }
    noteExpectation();
    link.planWake();
  }

  /** Notes when {@link #received} reaches a total that it has not yet. It costs no event. */
  public void mark(long total) {
    link.catchUp();
    mark = total;
    markedAt = NEVER;
  }

  /** When the last {@link #mark} was reached, or {@link Long#MAX_VALUE} if it has not been. */
  public long markedAt() {
    link.catchUp();
    return markedAt;
  }

  Flow reverse() {
    return reverse;
  }

  void abort() {
    link.catchUp();
    aborted = true;
    listener = null;
    awaited = NEVER;
    noteExpectation();
    link.planWake();
  }

  void sendSyn(long now) {
    sender.synSent(now, pipe.offer(now, SYN_BYTES, this, SYN, 0));
    noteTimers();
  }

  /** Sends a segment, and tells whether it will arrive. */
  boolean sendSegment(long now, int serial, int payload) {
    reverse.receiver.replied(now);
    return pipe.offer(
        now, payload + Frames.TCP_HEADERS, this, serial, reverse.receiver.acknowledge());
  }

  /** Takes a packet that travelled in this flow's direction. */
  void arrive(long now, int serial, int acknowledged) {
    if (aborted) {
      return;
    }
    if (serial == SYN && fromClient) {
      reverse.sendSyn(now);
      return;
    }
    if (serial == SYN) {
      sendAck(now);
    }
    boolean ackNow = serial >= 0 && sender.handOver(now, serial);
    reverse.sender.acknowledged(now, acknowledged);
    reverse.noteTimers();
    if (serial >= 0) {
      if (ackNow) {
        sendAck(now);
      }
      if (receiver.received() >= mark) {
        markedAt = Math.min(markedAt, now);
      }
      noteTimers();
      tellListener();
    }
  }

  /** Whether the arrival of that packet might make the listener run. */
  boolean isNews(int serial) {
    return expecting
        && serial >= 0
        && Math.max(sender.endOf(serial), receiver.highest()) >= awaited;
  }

  /** Runs the timers that are due, and returns when the next one is. */
  long runTimers(long now) {
    if (aborted) {
      return NEVER;
    }
    if (receiver.ackDeadline() <= now) {
      receiver.waitedInVain();
      sendAck(now);
    }
    if (sender.deadline() <= now) {
      sender.timeOut(now);
    }
    return Math.min(sender.deadline(), receiver.ackDeadline());
  }

  private void sendAck(long now) {
    reverse.pipe.offer(now, Frames.TCP_HEADERS, reverse, BARE_ACK, receiver.acknowledge());
  }

  private void tellListener() {
    Runnable action = listener;
    if (action != null && receiver.received() >= awaited) {
      listener = null;
      awaited = NEVER;
      noteExpectation();
      action.run();
    }
  }

  private void noteTimers() {
    long next = Math.min(sender.deadline(), receiver.ackDeadline());
    if (next != NEVER) {
      link.noteTimer(this, next);
    }
  }

  private void noteExpectation() {
    if (expecting != (awaited <= sender.written())) {
      expecting = !expecting;
      pipe.addExpecting(expecting ? 1 : -1);
    }
  }
}
