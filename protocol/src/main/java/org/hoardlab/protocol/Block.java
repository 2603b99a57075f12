package org.hoardlab.protocol;

import java.util.BitSet;
import java.util.List;
import org.hoardlab.protocol.radio.Piece;

/**
 * The pieces that a device has of one erasure-coded segment.
 *
 * @param pieces all pieces of the segment, by slot
 * @param known the slots of the pieces that the device has received in this segment, or held before
 */
public record Block(List<Piece> pieces, BitSet known) {
  /** How many more pieces the device needs to decode the segment. */
  public int shortfall() {
    return (int) pieces.stream().filter(piece -> !piece.getRepair()).count() - known.cardinality();
  }
}
