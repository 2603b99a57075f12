package org.hoardlab.link.model;

import static java.util.Objects.requireNonNull;

import org.hoardlab.link.WifiMode;
import org.hoardlab.link.WifiStandard;
import org.jspecify.annotations.Nullable;

/** The frames that wait at an 802.11 sender for one receiver, or for all, and go out in order. */
final class FrameQueue {
  /** One packet on its way. */
  static final class Frame {
    /** When it reaches the sender. */
    final long due;

    final int bytes;
    final PacketSink sink;
    final long tag;

    /** How many of its attempts are still to be lost. */
    int failures;

    boolean received;
    @Nullable Frame next;

    Frame(long due, int bytes, int failures, PacketSink sink, long tag) {
      this.due = due;
      this.bytes = bytes;
      this.failures = failures;
      this.sink = sink;
      this.tag = tag;
    }
  }

  private final WifiStandard standard;
  private final boolean broadcast;
  private final Runnable onArrival;
  private @Nullable Frame first;
  private @Nullable Frame last;
  private WifiMode mode;

  /** How many frames from the front the transmission under way covers, received ones included. */
  private int onAir;

  FrameQueue(WifiStandard standard, WifiMode mode, boolean broadcast, Runnable onArrival) {
    this.onArrival = onArrival;
    this.standard = standard;
    this.mode = mode;
    this.broadcast = broadcast;
  }

  void setMode(WifiMode mode) {
    this.mode = mode;
  }

  boolean isBroadcast() {
    return broadcast;
  }

  boolean isEmpty() {
    return first == null;
  }

  /** Since when its first frame has waited. */
  long since() {
    return requireNonNull(first).due;
  }

  void add(Frame frame) {
    if (first == null) {
      first = frame;
    } else {
      requireNonNull(last).next = frame;
    }
    last = frame;
  }

  /** Puts as many frames on the air as one transmission holds, and returns its nanoseconds. */
  long begin() {
    if (broadcast) {
      onAir = 1;
      return mode.frameNanos(requireNonNull(first).bytes);
    }
    int count = 0;
    int bytes = 0;
    onAir = 0;
    for (Frame frame = first; frame != null; frame = frame.next) {
      if (onAir == standard.mostFrames()
          || (count > 0 && !standard.fits(mode, count + 1, bytes + frame.bytes))) {
        break;
      }
      onAir++;
      if (!frame.received) {
        count++;
        bytes += frame.bytes;
      }
    }
    return standard.exchangeNanos(mode, count, bytes);
  }

  /**
   * Ends a transmission that did not collide, and tells whether any of it came through. The
   * receiver holds back the frames behind a lost one until that has come.
   */
  boolean end(long now) {
    boolean any = false;
    Frame frame = first;
    for (int i = 0; i < onAir && frame != null; i++, frame = frame.next) {
      if (!frame.received && frame.failures-- == 0) {
        frame.received = true;
        any = true;
      }
    }
    while (first != null && first.received) {
      Frame arrived = first;
      first = arrived.next;
      onArrival.run();
      arrived.sink.arrive(now, arrived.tag);
    }
    return any;
  }
}
