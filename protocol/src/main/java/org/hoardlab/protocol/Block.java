package org.hoardlab.protocol;

import java.util.BitSet;
import java.util.List;
import org.hoardlab.protocol.radio.Piece;

/**
 * What a device has of one segment with repair pieces.
 *
 * @param pieces all of the segment, by slot
 * @param known the slots of the pieces that it has heard in this segment, or held before
 */
public record Block(List<Piece> pieces, BitSet known) {
  /** How many more pieces it needs to rebuild all. */
  public int shortfall() {
    return (int) pieces.stream().filter(piece -> !piece.getRepair()).count() - known.cardinality();
  }
}
