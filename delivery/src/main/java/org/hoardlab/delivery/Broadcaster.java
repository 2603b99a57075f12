package org.hoardlab.delivery;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.protocol.radio.Index;
import org.hoardlab.protocol.radio.Run;

/** Puts a programme on air in segments, each led by its index, for as long as it has pages. */
public final class Broadcaster {
  /** Pieces between indexes: under a second at 1 Mbit/s, and their index fits one frame. */
  public static final int SEGMENT = 64;

  /** How often it says that it goes off air, in case of loss. */
  private static final int OFF_AIR_NOTICES = 3;

  private final Catalog catalog;
  private final Transmitter transmitter;
  private final Supplier<List<Integer>> programme;
  private final Deque<Run> waiting = new ArrayDeque<>();
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final Deque<Frame> sent = new ArrayDeque<>();
  private boolean onAir;
  private int segment;
  private boolean sending;
  private boolean stopped;

  /**
   * Stays silent until woken.
   *
   * @param programme gives the next pages, or none when there is nothing to broadcast
   */
  public Broadcaster(Catalog catalog, Transmitter transmitter, Supplier<List<Integer>> programme) {
    this.catalog = catalog;
    this.transmitter = transmitter;
    this.programme = programme;
  }

  /** Goes on air if the programme has pages. */
  public void wake() {
    if (!sending) {
      sendNext();
    }
  }

  /** Drops what is not yet sent, because nobody listens. */
  public void clear() {
    waiting.clear();
    frames.clear();
  }

  public void stop() {
    stopped = true;
  }

  /**
   * How many pieces of each page are planned or on their way, for a device that last heard that
   * frame. One that has heard none of late has missed all that were sent.
   */
  public Map<Integer, Integer> coming(Frame heard) {
    Map<Integer, Integer> pieces = new HashMap<>();
    Stream.concat(sent.stream().dropWhile(frame -> !isSame(frame, heard)).skip(1), frames.stream())
        .filter(Frame::hasPiece)
        .forEach(frame -> pieces.merge(frame.getPiece().getPage(), 1, Integer::sum));
    waiting.forEach(run -> pieces.merge(run.getPage(), run.getCount(), Integer::sum));
    return pieces;
  }

  private static boolean isSame(Frame a, Frame b) {
    return a.getSegment() == b.getSegment()
        && a.getKindCase() == b.getKindCase()
        && a.getPiece().getSlot() == b.getPiece().getSlot();
  }

  private void sendNext() {
    if (frames.isEmpty()) {
      planSegment();
    }
    sending = !stopped && !frames.isEmpty();
    if (sending) {
      if (sent.size() == 2 * SEGMENT) {
        sent.remove();
      }
      sent.add(frames.element());
      transmitter.broadcast(frames.remove(), this::sendNext);
    }
  }

  private void planSegment() {
    Index index = nextIndex();
    boolean wasOnAir = onAir;
    onAir = index.getRunsCount() > 0;
    if (onAir || wasOnAir) {
      Frame frame = Frame.newBuilder().setSegment(++segment).setIndex(index).build();
      frames.addAll(Collections.nCopies(onAir ? 1 : OFF_AIR_NOTICES, frame));
      frames.addAll(Pieces.frames(segment, index));
    }
    if (!onAir) {
      sent.clear();
    }
  }

  private Index nextIndex() {
    Index.Builder index = Index.newBuilder();
    int free = SEGMENT;
    while (free > 0 && (!waiting.isEmpty() || refill())) {
      Run run = waiting.remove();
      int count = Math.min(free, run.getCount());
      index.addRuns(run.toBuilder().setCount(count));
      if (count < run.getCount()) {
        waiting.push(
            run.toBuilder()
                .setFirst(run.getFirst() + count)
                .setCount(run.getCount() - count)
                .build());
      }
      free -= count;
    }
    return index.build();
  }

  private boolean refill() {
    for (int page : programme.get()) {
      waiting.add(
          Run.newBuilder().setPage(page).setCount(Pieces.count(catalog.size(page))).build());
    }
    return !waiting.isEmpty();
  }
}
