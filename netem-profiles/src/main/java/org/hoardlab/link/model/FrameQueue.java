package org.hoardlab.link.model;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import java.util.function.LongConsumer;
import org.hoardlab.link.WifiMode;
import org.hoardlab.link.WifiStandard;

/** The frames that wait at an 802.11 sender for one receiver, or for all, and go out in order. */
final class FrameQueue {
  /** One packet on its way. */
  static final class Frame {
    /** When it reaches the sender. */
    final long due;

    final int bytes;
    final LongConsumer arrive;

    /** How many of its attempts are still to be lost. */
    int failures;

    boolean received;

    Frame(long due, int bytes, int failures, LongConsumer arrive) {
      this.due = due;
      this.bytes = bytes;
      this.failures = failures;
      this.arrive = arrive;
    }
  }

  private final WifiStandard standard;
  private final boolean broadcast;
  private final Queue<Frame> frames = new ArrayDeque<>(0);
  private WifiMode mode;

  /** How many frames from the front the transmission under way covers, received ones included. */
  private int onAir;

  FrameQueue(WifiStandard standard, WifiMode mode, boolean broadcast) {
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
    return frames.isEmpty();
  }

  /** Since when its first frame has waited. */
  long since() {
    return frames.element().due;
  }

  void add(Frame frame) {
    frames.add(frame);
  }

  /** Puts as many frames on the air as one transmission holds, and returns its nanoseconds. */
  long begin() {
    if (broadcast) {
      onAir = 1;
      return mode.frameNanos(frames.element().bytes);
    }
    int count = 0;
    int bytes = 0;
    onAir = 0;
    for (Frame frame : frames) {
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
    Iterator<Frame> sent = frames.iterator();
    for (int i = 0; i < onAir; i++) {
      Frame frame = sent.next();
      if (!frame.received && frame.failures-- == 0) {
        frame.received = true;
        any = true;
      }
    }
    while (!frames.isEmpty() && frames.element().received) {
      frames.remove().arrive.accept(now);
    }
    return any;
  }
}
