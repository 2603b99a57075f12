package org.hoardlab.link.model;

import static java.util.Objects.requireNonNull;

import org.hoardlab.link.WifiMode;
import org.hoardlab.link.WifiStandard;
import org.jspecify.annotations.Nullable;

/** An 802.11 sender's FIFO queue of frames for one receiver, or of broadcasts. */
final class FrameQueue {
  /**
   * One packet in transit. The medium pools these objects, to avoid an allocation for each packet.
   */
  static final class Frame {
    /** When the frame has passed the link's delay and enters the sender's queue. */
    long due;

    int bytes;
    long tag;
    @Nullable PacketSink sink;
    @Nullable FrameQueue queue;

    /** How many of the frame's transmission attempts will still fail. */
    int failures;

    boolean received;

    /** The next frame in whichever linked list holds this one. */
    @Nullable Frame next;
  }

  final WifiMedium.Sender sender;

  private final WifiStandard standard;
  private final boolean broadcast;
  private @Nullable Frame first;
  private @Nullable Frame last;
  private WifiMode mode;
  private int mostBytes;

  /**
   * How many frames at the head of the queue the current transmission spans, including those
   * already received.
   */
  private int onAir;

  /**
   * The downlink queue of the device that this queue belongs to, which holds that device's
   * accounting.
   */
  FrameQueue downlink = this;

  /** When the device's latest transmission ends, in either direction. */
  private long servedUntil;

  private long waited;

  FrameQueue(WifiMedium.Sender sender, WifiStandard standard, WifiMode mode, boolean broadcast) {
    this.sender = sender;
    this.standard = standard;
    this.mode = mode;
    mostBytes = standard.mostBytes(mode);
    this.broadcast = broadcast;
  }

  void setMode(WifiMode mode) {
    this.mode = mode;
    mostBytes = standard.mostBytes(mode);
  }

  boolean isBroadcast() {
    return broadcast;
  }

  boolean isEmpty() {
    return first == null;
  }

  /** When the head frame entered the queue. */
  long since() {
    return requireNonNull(first).due;
  }

  /**
   * How long this queue's frames have waited behind other devices' traffic, if the medium was busy
   * until that time.
   */
  long queueingTime(long busyUntil) {
    return waited + (first == null ? 0 : Math.max(0, busyUntil - Math.max(first.due, servedUntil)));
  }

  /** Records that the medium carries this device's own traffic between those times. */
  void served(long from, long until) {
    waited = queueingTime(from);
    servedUntil = Math.max(servedUntil, until);
  }

  void add(Frame frame) {
    if (first == null) {
      first = frame;
    } else {
      requireNonNull(last).next = frame;
    }
    last = frame;
  }

  /**
   * Begins a transmission, aggregating as many frames as fit, and returns its airtime in
   * nanoseconds.
   */
  long begin() {
    if (broadcast) {
      onAir = 1;
      return mode.frameNanos(requireNonNull(first).bytes);
    }
    int count = 0;
    int bytes = 0;
    int mostFrames = standard.mostFrames();
    onAir = 0;
    for (Frame frame = first; frame != null; frame = frame.next) {
      if (onAir == mostFrames || (count > 0 && bytes + frame.bytes > mostBytes)) {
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
   * Ends a transmission that did not collide, and returns whether any of its frames was received.
   */
  boolean end() {
    boolean any = false;
    Frame frame = first;
    for (int i = 0; i < onAir && frame != null; i++, frame = frame.next) {
      if (!frame.received && frame.failures-- == 0) {
        frame.received = true;
        any = true;
      }
    }
    return any;
  }

  /**
   * Removes the head frame if it has been received. As in a Block Ack reorder buffer, frames behind
   * a lost one wait for it.
   */
  @Nullable Frame takeReceived() {
    Frame frame = first;
    if (frame == null || !frame.received) {
      return null;
    }
    first = frame.next;
    return frame;
  }
}
