package org.hoardlab.emulation.node.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hoardlab.protocol.Block;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.radio.Piece;

/** Keeps the bytes of the segment that a device is receiving, and rebuilds those that it missed. */
final class BlockDecoder {
  private final Function<Piece, byte[]> pages;
  private final Map<Integer, byte[]> bySlot = new HashMap<>();
  private int segment;

  /**
   * Takes the bytes of pieces that the device already holds from the node's web, since a device
   * stores only page numbers.
   */
  BlockDecoder(Function<Piece, byte[]> pages) {
    this.pages = pages;
  }

  void received(FrameCodec.Datagram datagram) {
    if (datagram.frame().getSegment() != segment) {
      segment = datagram.frame().getSegment();
      bySlot.clear();
    }
    if (datagram.frame().hasPiece()) {
      bySlot.put(datagram.frame().getPiece().getSlot(), datagram.content());
    }
  }

  /**
   * Uses only the pieces that the device knows, although the node has received them all.
   *
   * @throws IllegalStateException if a rebuilt piece is not the page's own, so that it enters no
   *     hoard
   */
  void decode(Block block) {
    Map<Integer, byte[]> known = new HashMap<>();
    Map<Integer, byte[]> repairs = new HashMap<>();
    List<Integer> lost = new ArrayList<>();
    for (Piece piece : block.pieces()) {
      int slot = piece.getSlot();
      if (block.known().get(slot)) {
        byte[] bytes = Objects.requireNonNullElseGet(bySlot.get(slot), () -> pages.apply(piece));
        (piece.getRepair() ? repairs : known)
            .put(piece.getRepair() ? piece.getNumber() : slot, bytes);
      } else if (!piece.getRepair()) {
        lost.add(slot);
      }
    }
    List<byte[]> rebuilt = ReedSolomon.decode(known, repairs, lost);
    for (int i = 0; i < lost.size(); i++) {
      Piece piece = block.pieces().get(lost.get(i));
      if (!Arrays.equals(rebuilt.get(i), Arrays.copyOf(pages.apply(piece), Pieces.SIZE))) {
        throw new IllegalStateException(
            "piece %d of page %d came out of the erasure code damaged"
                .formatted(piece.getNumber(), piece.getPage()));
      }
    }
  }
}
