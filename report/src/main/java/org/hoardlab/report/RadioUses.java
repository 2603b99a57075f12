package org.hoardlab.report;

import org.hoardlab.energy.EnergyMeter;
import org.hoardlab.energy.RadioUse;
import org.hoardlab.protocol.measure.Transfer;

/** Charges measured transfers to the power models. */
public final class RadioUses {
  private RadioUses() {}

  public static void charge(Transfer transfer, EnergyMeter meter) {
    switch (transfer.getPurpose()) {
      case SCAN -> meter.addScan(transfer.getStart(), transfer.getEnd());
      case JOIN -> meter.addJoin(transfer.getStart(), transfer.getEnd());
      default -> meter.add(of(transfer));
    }
  }

  private static RadioUse of(Transfer transfer) {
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
