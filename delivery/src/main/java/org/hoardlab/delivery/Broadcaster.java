package org.hoardlab.delivery;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.protocol.radio.Index;
import org.hoardlab.protocol.radio.Piece;
import org.hoardlab.protocol.radio.Run;

/** Puts a programme on air in segments, each led by its index, for as long as it has pages. */
public final class Broadcaster {
  /** Pieces between indexes: under a second at 1 Mbit/s, and their index fits one frame. */
  public static final int SEGMENT = 64;

  /** How often it says that it goes off air, in case of loss. */
  private static final int OFF_AIR_NOTICES = 3;

  /** How many frames may still be on their way when a device reports the last that it heard. */
  private static final int REMEMBERED = 2 * Pieces.BLOCK;

  /**
   * Pages that are coded together. They share no segment with others, and make several only if they
   * have over {@link Pieces#BLOCK} pieces.
   *
   * @param redundancy for a segment of that many pieces
   */
  public record Batch(List<Integer> pages, IntFunction<Redundancy> redundancy) {}

  /** A frame with the index of its segment. */
  private record Planned(Frame frame, Index index) {}

  private final Catalog catalog;
  private final Transmitter transmitter;
  private final Supplier<Batch> programme;
  private final boolean coded;
  private final Deque<Run> waiting = new ArrayDeque<>();
  private final Deque<Planned> frames = new ArrayDeque<>();
  private final Deque<Planned> sent = new ArrayDeque<>();
  private IntFunction<Redundancy> redundancy = pieces -> Redundancy.NONE;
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
    this(catalog, transmitter, () -> new Batch(programme.get(), pieces -> Redundancy.NONE), false);
  }

  private Broadcaster(
      Catalog catalog, Transmitter transmitter, Supplier<Batch> programme, boolean coded) {
    this.catalog = catalog;
    this.transmitter = transmitter;
    this.programme = programme;
    this.coded = coded;
  }

  /** One whose segments are the blocks of an erasure code. */
  public static Broadcaster coded(
      Catalog catalog, Transmitter transmitter, Supplier<Batch> programme) {
    return new Broadcaster(catalog, transmitter, programme, true);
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
   * frame. One that has heard none of late has missed all that were sent. Repair pieces stand for
   * their whole segment.
   */
  public Map<Integer, Integer> coming(Frame heard) {
    Map<Integer, Integer> pieces = new HashMap<>();
    Consumer<Run> add = run -> pieces.merge(run.getPage(), run.getCount(), Integer::sum);
    Stream.concat(sent.stream().dropWhile(it -> !isSame(it.frame, heard)).skip(1), frames.stream())
        .forEach(
            it -> {
              Piece piece = it.frame.getPiece();
              if (it.index.getRepairs() == 0 && it.frame.hasPiece()) {
                pieces.merge(piece.getPage(), 1, Integer::sum);
              } else if (piece.getRepair() && piece.getNumber() == it.index.getRepairs() - 1) {
                it.index.getRunsList().forEach(add);
              }
            });
    waiting.forEach(add);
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
      if (sent.size() == REMEMBERED) {
        sent.remove();
      }
      sent.add(frames.element());
      transmitter.broadcast(frames.remove().frame, this::sendNext);
    }
  }

  private void planSegment() {
    List<Run> runs = nextRuns(coded ? nextBlockSize() : SEGMENT);
    boolean wasOnAir = onAir;
    onAir = !runs.isEmpty();
    if (onAir || wasOnAir) {
      Redundancy added =
          onAir ? redundancy.apply(pieces(runs)) : new Redundancy(0, OFF_AIR_NOTICES);
      Index index = Index.newBuilder().addAllRuns(runs).setRepairs(added.repairs()).build();
      Frame first = Frame.newBuilder().setSegment(++segment).setIndex(index).build();
      frames.addAll(Collections.nCopies(added.indexes(), new Planned(first, index)));
      Pieces.frames(segment, index).forEach(frame -> frames.add(new Planned(frame, index)));
    }
    if (!onAir) {
      sent.clear();
    }
  }

  /** Cuts a batch evenly, since a small block needs the most repair pieces for its size. */
  private int nextBlockSize() {
    if (waiting.isEmpty() && !refill()) {
      return 0;
    }
    int pieces = pieces(waiting);
    int blocks = (pieces + Pieces.BLOCK - 1) / Pieces.BLOCK;
    return (pieces + blocks - 1) / blocks;
  }

  private List<Run> nextRuns(int pieces) {
    List<Run> runs = new ArrayList<>();
    int free = pieces;
    while (free > 0 && (!waiting.isEmpty() || refill())) {
      Run run = waiting.remove();
      int count = Math.min(free, run.getCount());
      runs.add(run.toBuilder().setCount(count).build());
      if (count < run.getCount()) {
        waiting.push(
            run.toBuilder()
                .setFirst(run.getFirst() + count)
                .setCount(run.getCount() - count)
                .build());
      }
      free -= count;
    }
    return runs;
  }

  private boolean refill() {
    Batch batch = programme.get();
    redundancy = batch.redundancy;
    for (int page : batch.pages) {
      waiting.add(
          Run.newBuilder().setPage(page).setCount(Pieces.count(catalog.size(page))).build());
    }
    return !waiting.isEmpty();
  }

  private static int pieces(Collection<Run> runs) {
    return runs.stream().mapToInt(Run::getCount).sum();
  }
}
