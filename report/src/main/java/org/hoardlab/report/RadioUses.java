package org.hoardlab.report;

import org.hoardlab.energy.RadioUse;
import org.hoardlab.protocol.measure.Transfer;

/** Puts measured transfers in the terms of the power models. */
public final class RadioUses {
  private RadioUses() {}

  public static RadioUse of(Transfer transfer) {
    return new RadioUse(
        transfer.getRequested(),
        transfer.getStart(),
        transfer.getSent(),
        transfer.getFirstByte(),
        transfer.getEnd(),
        transfer.getBytesUp(),
        transfer.getBytesDown(),
        transfer.getLastInBurst());
  }
}
