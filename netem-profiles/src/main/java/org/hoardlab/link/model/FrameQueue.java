package org.hoardlab.link.model;

import static java.util.Objects.requireNonNull;

import org.hoardlab.link.WifiMode;
import org.hoardlab.link.WifiStandard;
import org.jspecify.annotations.Nullable;

/** The frames that wait at an 802.11 sender for one receiver, or for all, and go out in order. */
final class FrameQueue {
  /** One packet on its way. A medium uses it again for later ones, as there are very many. */
  static final class Frame {
    /** When it reaches the sender. */
    long due;

    int bytes;
    long tag;
    @Nullable PacketSink sink;
    @Nullable FrameQueue queue;

    /** How many of its attempts are still to be lost. */
    int failures;

    boolean received;

    /** The one behind it, wherever it waits. */
    @Nullable Frame next;
  }

  final WifiMedium.Sender sender;

  private final WifiStandard standard;
  private final boolean broadcast;
  private @Nullable Frame first;
  private @Nullable Frame last;
  private WifiMode mode;
  private int mostBytes;

  /** How many frames from the front the transmission under way covers, received ones included. */
  private int onAir;

  /** The queue of the frames for the device that this one leads from or to. */
  FrameQueue downlink = this;

  /** When that device's latest transmission ends, in either direction. */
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

  /** Since when its first frame has waited. */
  long since() {
    return requireNonNull(first).due;
  }

  /** How long its frames have waited for others, given that the medium was busy until then. */
  long queueingTime(long busyUntil) {
    return waited + (first == null ? 0 : Math.max(0, busyUntil - Math.max(first.due, servedUntil)));
  }

  /** Notes that the medium is the device's own between those times. */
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

  /** Puts as many frames on the air as one transmission holds, and returns its nanoseconds. */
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

  /** Ends a transmission that did not collide, and tells whether any of it came through. */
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

  /** Removes the first frame, if it has come. The receiver holds back those behind a lost one. */
  @Nullable Frame takeReceived() {
    Frame frame = first;
    if (frame == null || !frame.received) {
      return null;
    }
    first = frame.next;
    return frame;
  }
}
