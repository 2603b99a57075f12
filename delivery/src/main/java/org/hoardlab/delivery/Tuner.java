package org.hoardlab.delivery;

import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.Block;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.protocol.radio.Index;
import org.hoardlab.protocol.radio.Piece;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;

/**
 * Receives the wanted pieces of a station's broadcast, and sleeps between them.
 *
 * <p>Other traffic can only delay a frame, never bring it forward. So from the index and any frame
 * that it hears, the tuner knows the earliest time of the next frame it wants, and sleeps till
 * then. Without the segment's index it stays awake. It listens to repair pieces only while they can
 * still bring a wanted piece.
 */
public final class Tuner {

  /**
   * How much earlier than needed the radio wakes, besides the link's jitter and its own time to
   * wake.
   */
  private static final Duration GUARD = Duration.ofMillis(10);

  private final Clock clock;
  private final Wlan wlan;
  private final LinkProfile profile;
  private final Catalog catalog;
  private final MissingPages missing;
  private final Runnable ended;
  private final Consumer<Boolean> heardIndex;
  private final Timer tuning;
  private final BitSet heardSlots = new BitSet();
  private List<Frame> slots = List.of();
  private Frame lastHeard = Frame.getDefaultInstance();
  private int segment = -1;
  private int awaitedSlot;
  private boolean awake;
  private long wokeAt;

  /** When the radio has woken after the last alarm. */
  private long readyAt = Long.MIN_VALUE;

  private long firstByte;
  private long bytesHeard;
  private long bytesTaken;
  private Timer alarm = Timer.NONE;

  /**
   * Tunes in, with the receiver off until {@link #expect} or the first frame. Once nothing is
   * missing, it ends the delivery.
   *
   * @param heardIndex is told with each index whether the station stays on air
   */
  public Tuner(DeviceContext device, Consumer<Boolean> heardIndex) {
    clock = device.clock();
    wlan = device.wlan();
    profile = wlan.profile();
    catalog = device.catalog();
    missing = device.missing();
    ended = device.ended();
    this.heardIndex = heardIndex;
    tuning = wlan.tune(this::hear);
  }

  /** Turns the receiver on to wait for a broadcast, unless it is sleeping until a known piece. */
  public void expect() {
    if (!awake && alarm == Timer.NONE && wlan.isWithinBroadcasts()) {
      wake();
    }
  }

  /** Undoes {@link #expect}. A broadcast that is on the air is still followed. */
  public void rest() {
    if (slots.isEmpty()) {
      sleep();
    }
  }

  /** The last frame that came in, without the runs of an index. */
  public Frame lastHeard() {
    return lastHeard.hasIndex()
        ? lastHeard.toBuilder().setIndex(Index.getDefaultInstance()).build()
        : lastHeard;
  }

  /** Stops listening, and returns the bytes of the pieces that were taken. */
  public long close() {
    tuning.cancel();
    alarm.cancel();
    sleep();
    return bytesTaken;
  }

  private void hear(Frame frame) {
    if (!wlan.isWithinBroadcasts()) {
      sleep();
      return;
    }
    if (sleepsThrough(frame) || wlan.missesFrame()) {
      return;
    }
    // A device hears a broadcast begin even if it does not wait for one. While it pulls, its
    // receiver is on, and while it sleeps, a real station tells it beforehand by a beacon.
    if (!awake) {
      alarm.cancel();
      wake();
    }
    lastHeard = frame;
    if (bytesHeard == 0) {
      firstByte = clock.now() - airtime(frame);
    }
    bytesHeard += Pieces.datagramBytes(frame, catalog);
    if (frame.hasIndex()) {
      segment = frame.getSegment();
      heardSlots.clear();
      slots = Pieces.frames(segment, frame.getIndex());
      if (slots.isEmpty()) {
        sleep();
      } else {
        dozeFrom(0);
      }
      heardIndex.accept(!slots.isEmpty());
    } else {
      take(frame.getPiece());
      if (frame.getSegment() == segment) {
        heardSlots.set(frame.getPiece().getSlot());
        if (frame.getPiece().getRepair()) {
          repair();
        }
        dozeFrom(frame.getPiece().getSlot() + 1);
      }
      if (missing.isEmpty()) {
        ended.run();
      }
    }
  }

  /**
   * Whether the radio is still asleep or waking for this frame. The awaited frame is never missed:
   * it can seem early only because the host fired the alarm late, and that must not cost the device
   * a whole cycle.
   */
  private boolean sleepsThrough(Frame frame) {
    return (alarm != Timer.NONE || clock.now() - airtime(frame) < readyAt)
        && frame.getSegment() == segment
        && frame.getPiece().getSlot() < awaitedSlot;
  }

  private void repair() {
    Block block = block();
    if (block.shortfall() <= 0 && block.pieces().stream().anyMatch(this::wants)) {
      wlan.decode(block);
      block.pieces().forEach(this::take);
    }
  }

  /** Whether the repair pieces from that slot on could bring a wanted piece. */
  private boolean wantsRepairs(int slot) {
    Block block = block();
    return block.shortfall() <= slots.size() - slot
        && block.pieces().stream().anyMatch(this::wants);
  }

  private Block block() {
    List<Piece> pieces = slots.stream().map(Frame::getPiece).toList();
    BitSet known = (BitSet) heardSlots.clone();
    for (Piece piece : pieces) {
      if (!piece.getRepair() && missing.holds(piece.getPage(), piece.getNumber())) {
        known.set(piece.getSlot());
      }
    }
    return new Block(pieces, known);
  }

  private boolean wants(Piece piece) {
    return !piece.getRepair() && missing.wants(piece.getPage(), piece.getNumber());
  }

  private void take(Piece piece) {
    if (wants(piece)) {
      bytesTaken += Pieces.bytes(catalog.size(piece.getPage()), piece.getNumber(), 1);
      missing.received(piece.getPage(), piece.getNumber(), 1);
    }
  }

  /** Sleeps through the unwanted slots from this one on, up to the next index at most. */
  private void dozeFrom(int slot) {
    long pause =
        -GUARD.toNanos() - 2 * profile.jitter().toNanos() - profile.access().wake().toNanos();
    for (awaitedSlot = slot; awaitedSlot < slots.size(); awaitedSlot++) {
      Frame frame = slots.get(awaitedSlot);
      Piece piece = frame.getPiece();
      // If the first repair piece ahead is of no use, neither are the later ones.
      boolean firstRepair = piece.getRepair() && (awaitedSlot == slot || piece.getNumber() == 0);
      if (wants(piece) || (firstRepair && wantsRepairs(awaitedSlot))) {
        break;
      }
      pause += airtime(frame);
    }
    if (pause > GUARD.toNanos()) {
      sleep();
      alarm =
          clock.at(
              clock.now() + pause,
              () -> {
                wake();
                readyAt = clock.now() + profile.access().wake().toNanos();
              });
    }
  }

  private void wake() {
    alarm = Timer.NONE;
    awake = true;
    wokeAt = clock.now();
    firstByte = Long.MAX_VALUE;
    bytesHeard = 0;
    wlan.beginListening();
  }

  private void sleep() {
    if (awake) {
      awake = false;
      wlan.endListening(wokeAt, firstByte, bytesHeard);
    }
  }

  private long airtime(Frame frame) {
    return profile.broadcastNanos(Pieces.datagramBytes(frame, catalog));
  }
}
