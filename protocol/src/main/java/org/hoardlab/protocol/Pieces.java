package org.hoardlab.protocol;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.protocol.radio.Index;
import org.hoardlab.protocol.radio.Piece;
import org.hoardlab.protocol.radio.Run;

/** How a page, with its objects after its document, is cut up for broadcasting. */
public final class Pieces {
  /**
   * The payload bytes of one frame. With its header and checksum, the frame fits an MTU of 1,500.
   */
  public static final int SIZE = 1_432;

  /** The most data pieces in one block of the erasure code, and also the most repair pieces. */
  public static final int BLOCK = 128;

  /** A datagram's length field and checksum. */
  public static final int FRAMING = 6;

  private Pieces() {}

  /** An empty page has one empty piece. */
  public static int count(long pageBytes) {
    return Math.toIntExact(Math.max(1, (pageBytes + SIZE - 1) / SIZE));
  }

  /** The bytes in {@code count} pieces from {@code first} on. */
  public static long bytes(long pageBytes, int first, int count) {
    return Math.min(pageBytes - (long) first * SIZE, (long) count * SIZE);
  }

  /** The size of the datagram that carries a frame. */
  public static int datagramBytes(Frame frame, Catalog catalog) {
    Piece piece = frame.getPiece();
    long content =
        piece.getRepair()
            ? SIZE
            : frame.hasPiece() ? bytes(catalog.size(piece.getPage()), piece.getNumber(), 1) : 0;
    return FRAMING + frame.getSerializedSize() + (int) content;
  }

  /** The frames that follow an index, in order. */
  public static List<Frame> frames(int segment, Index index) {
    List<Frame> frames = new ArrayList<>();
    for (Run run : index.getRunsList()) {
      for (int i = 0; i < run.getCount(); i++) {
        Piece.Builder piece =
            Piece.newBuilder()
                .setSlot(frames.size())
                .setPage(run.getPage())
                .setNumber(run.getFirst() + i);
        frames.add(Frame.newBuilder().setSegment(segment).setPiece(piece).build());
      }
    }
    for (int i = 0; i < index.getRepairs(); i++) {
      Piece.Builder repair = Piece.newBuilder().setSlot(frames.size()).setNumber(i).setRepair(true);
      frames.add(Frame.newBuilder().setSegment(segment).setPiece(repair).build());
    }
    return frames;
  }
}
