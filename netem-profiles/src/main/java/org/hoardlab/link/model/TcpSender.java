package org.hoardlab.link.model;

import static org.hoardlab.link.model.Link.NEVER;

import org.hoardlab.link.Frames;

/**
 * Sends what the congestion window allows, and retransmits what is lost. The link keeps order, so a
 * selective ACK shows for every earlier segment whether it arrived. That is RACK (RFC 8985), here
 * with its tail loss probe, the timeout of RFC 6298 and the undoing of a spurious timeout.
 */
final class TcpSender {
  private enum State {
    HANDSHAKE,
    OPEN,
    /** A loss was seen, and the window is being reduced. */
    RECOVERY,
    /** The retransmission timer has expired, and no ACK has yet shown whether anything was lost. */
    TIMED_OUT,
    /** Slow start after a timeout, until everything sent before it has arrived. */
    REPAIR
  }

  private final Flow flow;
  private final TcpReceiver receiver;
  private final SentLog sent = new SentLog();
  private final Ranges lost = new Ranges();
  private final CongestionWindow window = new CongestionWindow();
  private final RoundTripTime roundTrip = new RoundTripTime();
  private State state = State.HANDSHAKE;
  private long written;
  private long next;
  private long acknowledged;
  private long recoveryEnd;
  private long lastSent;
  private long synSentAt = NEVER;
  private long deadline = NEVER;
  private int backoffs;
  private boolean probed;

  TcpSender(Flow flow, TcpReceiver receiver) {
    this.flow = flow;
    this.receiver = receiver;
  }

  long written() {
    return written;
  }

  int window() {
    return Math.min(window.segments(), flow.mostInFlight());
  }

  long deadline() {
    return deadline;
  }

  long endOf(int serial) {
    return sent.end(serial);
  }

  void synSent(long now, boolean arrives) {
    if (state == State.HANDSHAKE) {
      synSentAt = arrives ? Math.min(synSentAt, now) : synSentAt;
      deadline = now + roundTrip.timeout(backoffs);
    }
  }

  void write(long now, long bytes) {
    if (state != State.HANDSHAKE && sent.isEmpty() && bytes > 0) {
      window.resume(now - lastSent, roundTrip.timeout(0));
    }
    written += bytes;
    if (state == State.OPEN || state == State.RECOVERY || state == State.REPAIR) {
      send(now);
    }
  }

  /**
   * Gives an arriving segment to the receiver, and tells whether the receiver acknowledges it at
   * once.
   */
  boolean deliverToReceiver(long now, int serial) {
    boolean ackNow =
        receiver.take(now, serial, sent.start(serial), sent.end(serial), roundTrip.timeout(0));
    sent.setReceivedThen(serial, receiver.received());
    return ackNow;
  }

  /**
   * Processes an ACK that covers every segment before that serial, and returns whether it
   * acknowledged anything new.
   */
  boolean acknowledged(long now, int serial) {
    if (state == State.HANDSHAKE) {
      roundTrip.sample(now - synSentAt);
      state = State.OPEN;
      backoffs = 0;
      deadline = NEVER;
      lastSent = now;
      send(now);
    } else if (serial > sent.first()) {
      processAck(now, serial);
    } else {
      return false;
    }
    return true;
  }

  private void processAck(long now, int until) {
    int delivered = 0;
    boolean loss = false;
    for (int serial = sent.first(); serial < until; serial++) {
      if (!sent.isLost(serial)) {
        if (delivered++ == 0) {
          roundTrip.sample(now - sent.time(serial));
        }
      } else {
        loss = true;
        if (!receiver.has(sent.start(serial))) {
          lost.add(sent.start(serial), sent.end(serial));
        }
      }
    }
    long received = sent.receivedThen(until - 1);
    boolean advanced = received > acknowledged;
    acknowledged = received;
    window.measure(now, now - sent.time(until - 1), acknowledged, next);
    sent.removeBefore(until);
    backoffs = 0;
    probed = false;
    adjustWindow(now, delivered, loss, advanced);
    if (!send(now)) {
      restartTimer(now);
    }
  }

  private void adjustWindow(long now, int delivered, boolean loss, boolean advanced) {
    if (state == State.TIMED_OUT) {
      state = loss ? State.REPAIR : State.OPEN;
      if (loss) {
        window.collapse();
      }
    } else if (state == State.OPEN && loss) {
      state = State.RECOVERY;
      recoveryEnd = next;
      window.beginReduction();
    }
    if (state != State.RECOVERY) {
      window.grow(now, delivered);
    } else if (acknowledged < recoveryEnd) {
      window.reduce(delivered, sent.size(), advanced && !loss);
    } else {
      window.endReduction();
    }
    if (acknowledged >= recoveryEnd) {
      state = State.OPEN;
    }
  }

  void timeOut(long now) {
    if (state == State.HANDSHAKE) {
      // As in Linux 6.1, a SYN goes again 1, 3, 7, 15 s after the first. Linux 6.5 and later send
      // it after 1, 2, 3, 4, 5, 7, 11 s (net.ipv4.tcp_syn_linear_timeouts).
      backoffs++;
      flow.sendSyn(now);
      return;
    }
    if (state == State.OPEN && !probed) {
      probed = true;
      if (next < written) {
        sendNew(now);
      } else {
        resend(now, sent.first() + sent.size() - 1);
      }
    } else {
      state = State.TIMED_OUT;
      recoveryEnd = next;
      backoffs++;
      resend(now, sent.first());
    }
    restartTimer(now);
  }

  /** Sends what the congestion window allows, and returns whether any segment was sent. */
  private boolean send(long now) {
    int before = sent.size();
    int allowed = window();
    while (sent.size() < allowed) {
      if (!lost.isEmpty()) {
        long start = lost.firstStart();
        long end = Math.min(lost.firstEnd(), start + Frames.SEGMENT);
        lost.removeBelow(end);
        transmit(now, start, end);
      } else if (next < written) {
        sendNew(now);
      } else {
        break;
      }
    }
    if (sent.size() == before) {
      return false;
    }
    window.used(sent.size() - before, sent.size(), acknowledged, next);
    restartTimer(now);
    return true;
  }

  private void sendNew(long now) {
    long start = next;
    next = Math.min(written, start + Frames.SEGMENT);
    transmit(now, start, next);
  }

  private void resend(long now, int serial) {
    transmit(now, sent.start(serial), sent.end(serial));
  }

  private void transmit(long now, long start, long end) {
    int length = (int) (end - start);
    sent.add(now, start, length, !flow.sendSegment(now, sent.first() + sent.size(), length));
    lastSent = now;
  }

  private void restartTimer(long now) {
    if (sent.isEmpty()) {
      deadline = NEVER;
    } else if (state == State.OPEN && !probed) {
      deadline = now + roundTrip.probeTimeout(sent.size());
    } else {
      deadline = now + roundTrip.timeout(backoffs);
    }
  }
}
