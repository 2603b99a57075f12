package org.hoardlab.link.model;

import static org.hoardlab.link.model.Link.NEVER;

import org.hoardlab.link.Frames;
import org.jspecify.annotations.Nullable;

/** One direction of a connection: bytes are written at one end and arrive in order at the other. */
public final class Flow implements PacketSink {
  private static final int BARE_ACK = -1;
  private static final int SYN = -2;

  /** A SYN carries eight more bytes of options. */
  private static final int SYN_BYTES = Frames.TCP_HEADERS + 8;

  private final Link link;
  private final Medium.Lane lane;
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
   * Whether the application has written all the bytes that the listener waits for. The medium
   * tracks such flows, because their listeners can run without a further write.
   */
  private boolean awaitsWrittenBytes;

  /** This flow's index in {@link FlowTimers}. */
  int timerSlot = FlowTimers.NO_SLOT;

  /** Makes the flow from the client, together with its reverse flow from the server. */
  Flow(Link link, Medium.Lane lane, Medium.Lane back) {
    this.link = link;
    this.lane = lane;
    this.fromClient = true;
    this.reverse = new Flow(link, back, this);
  }

  private Flow(Link link, Medium.Lane lane, Flow reverse) {
    this.link = link;
    this.lane = lane;
    this.fromClient = false;
    this.reverse = reverse;
  }

  /** Hands that many more bytes to the sender. */
  public void write(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("cannot write " + bytes + " bytes");
    }
    long now = link.processUntilNow();
    if (!aborted) {
      sender.write(now, bytes);
      noteTimers();
      updateAwaiting();
      link.scheduleWakeUp();
    }
  }

  /** How many segments the sender may have in flight at present. */
  public int window() {
    return sender.window();
  }

  /** All bytes written so far. */
  public long written() {
    return sender.written();
  }

  /** All bytes that have arrived in order so far. */
  public long received() {
    link.processUntilNow();
    return receiver.received();
  }

  /**
   * Runs the action once, when {@link #received} has reached the total, and never within this call.
   * It replaces any action still waiting. Each such action is an event of the clock, and those take
   * most of a simulation's time, so ask for few.
   */
  public void whenReceived(long total, Runnable action) {
    long now = link.processUntilNow();
    if (aborted) {
      return;
    }
    listener = action;
    awaited = total;
    if (total <= receiver.received()) {
      link.clock().at(now, this::tellListener);
    }
    updateAwaiting();
    link.scheduleWakeUp();
  }

  /**
   * Has {@link #markedAt} record when {@link #received} reaches this total, which must still lie
   * ahead. Unlike {@link #whenReceived}, this adds no event to the clock.
   */
  public void mark(long total) {
    link.processUntilNow();
    mark = total;
    markedAt = NEVER;
  }

  /** When the last {@link #mark} was reached, or {@link Long#MAX_VALUE} if it has not been. */
  public long markedAt() {
    link.processUntilNow();
    return markedAt;
  }

  /**
   * The device's total queueing time so far, in nanoseconds: how long its downlink packets, of any
   * flow, have waited behind other devices' traffic. Defined only for a downlink flow.
   */
  public long queueingTime() {
    return lane.queueingTime(link.processUntilNow());
  }

  int mostInFlight() {
    return lane.mostInFlight();
  }

  Flow reverse() {
    return reverse;
  }

  void abort() {
    link.processUntilNow();
    aborted = true;
    noteTimers();
    lane.connectionEnded();
    listener = null;
    awaited = NEVER;
    updateAwaiting();
    link.scheduleWakeUp();
  }

  void sendSyn(long now) {
    sender.synSent(now, lane.offer(now, SYN_BYTES, this, tag(SYN, 0)));
    noteTimers();
  }

  /** Sends a segment, and tells whether it will arrive. */
  boolean sendSegment(long now, int serial, int payload) {
    reverse.receiver.replied(now);
    boolean owedAck = reverse.receiver.ackDeadline() != NEVER;
    int acknowledged = reverse.receiver.acknowledge();
    if (owedAck) {
      link.timers.postpone(reverse, reverse.deadline());
    }
    return lane.offer(now, payload + Frames.TCP_HEADERS, this, tag(serial, acknowledged));
  }

  /** Receives a packet that travelled in this flow's direction. */
  @Override
  public void arrive(long now, long tag) {
    int serial = serial(tag);
    int acknowledged = (int) tag;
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
    boolean ackNow = serial >= 0 && sender.deliverToReceiver(now, serial);
    if (reverse.sender.acknowledged(now, acknowledged)) {
      reverse.noteTimers();
    }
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

  /**
   * Whether this packet could complete the bytes that the {@link #whenReceived} listener waits for,
   * either by carrying the last of them or by filling a gap before them.
   */
  @Override
  public boolean isAwaited(long tag) {
    int serial = serial(tag);
    return awaitsWrittenBytes
        && serial >= 0
        && Math.max(sender.endOf(serial), receiver.highest()) >= awaited;
  }

  @Override
  public long bytesAwaited() {
    return awaited - receiver.highest();
  }

  /** Runs the timers that are due, and returns when the next one is. */
  long runTimers(long now) {

    if (receiver.ackDeadline() <= now) {
      receiver.delayedAckExpired();
      sendAck(now);
    }
    if (sender.deadline() <= now) {
      sender.timeOut(now);
    }
    return deadline();
  }

  /** Packs a segment's serial number and its ACK into the packet's tag. */
  private static long tag(int serial, int acknowledged) {
    return (long) serial << 32 | Integer.toUnsignedLong(acknowledged);
  }

  private static int serial(long tag) {
    return (int) (tag >> 32);
  }

  private void sendAck(long now) {
    reverse.lane.offer(now, Frames.TCP_HEADERS, reverse, tag(BARE_ACK, receiver.acknowledge()));
  }

  private void tellListener() {
    Runnable action = listener;
    if (action != null && receiver.received() >= awaited) {
      listener = null;
      awaited = NEVER;
      updateAwaiting();
      action.run();
    }
  }

  private void noteTimers() {
    link.timers.set(this, deadline());
  }

  private long deadline() {
    return aborted ? NEVER : Math.min(sender.deadline(), receiver.ackDeadline());
  }

  private void updateAwaiting() {
    if (awaitsWrittenBytes != (awaited <= sender.written())) {
      awaitsWrittenBytes = !awaitsWrittenBytes;
      lane.setAwaiting(this, awaitsWrittenBytes);
    }
  }
}
