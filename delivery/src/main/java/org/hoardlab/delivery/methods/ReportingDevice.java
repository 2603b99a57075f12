package org.hoardlab.delivery.methods;

import org.hoardlab.delivery.DeviceContext;
import org.hoardlab.delivery.DeviceHalf;
import org.hoardlab.delivery.Download;
import org.hoardlab.delivery.PendingTransfer;
import org.hoardlab.delivery.Tuner;
import org.hoardlab.delivery.Wlan;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Instruction;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/** Reports what it lacks again and again, and pulls, listens or sleeps as the station answers. */
final class ReportingDevice implements DeviceHalf {
  private final DeviceContext device;
  private final Offer items;
  private final boolean byItem;
  private final Tuner tuner;
  private @Nullable Download download;
  private @Nullable PendingTransfer report;
  private Timer nextReport = Timer.NONE;

  /** Whether the broadcast has ended since the last report, which outdates the answer to that. */
  private boolean outdated;

  private boolean onAir;
  private long pulled;

  /** With {@code byItem}, the station learns which items are lacking however long the list is. */
  ReportingDevice(DeviceContext device, boolean byItem) {
    this.byItem = byItem;
    items = device.catalog().items(device.offer());
    this.device = device;
    tuner = new Tuner(device, this::heardIndex);
  }

  @Override
  public void start() {
    report();
  }

  @Override
  public void collect() {
    if (download != null) {
      download.collect();
    }
  }

  @Override
  public Received close() {
    nextReport.cancel();
    if (report != null) {
      report.cancel();
    }
    stopPulling();
    return new Received(pulled, tuner.close());
  }

  private void heardIndex(boolean nowOnAir) {
    if (onAir && !nowOnAir) {
      outdated = true;
      if (report == null && download == null) {
        report();
      }
    }
    onAir = nowOnAir;
  }

  private void report() {
    nextReport.cancel();
    outdated = false;
    Wlan wlan = device.wlan();
    Lack.Builder lack =
        device
            .missing()
            .lack()
            .setHeard(tuner.lastHeard())
            .setMode(wlan.mode())
            .setBeyondBroadcasts(!wlan.isWithinBroadcasts());
    if (items.getPagesCount() > Lacks.LONGEST_PLAIN) {
      if (byItem) {
        Lacks.pack(lack, items, device.catalog());
      } else {
        Lacks.sumUp(lack, items, device.catalog());
      }
    }
    report =
        wlan.send(Transfer.Purpose.HOARD_LIST, Call.newBuilder().setLack(lack), this::answered);
  }

  private void answered(Exchange exchange) {
    report = null;
    Instruction instruction = exchange.answer().getInstruction();
    if (!exchange.ok()) {
      device.ended().run();
    } else if (instruction.hasPull()) {
      tuner.rest();
      download = new Download(device, device.missing().fetch(instruction.getPull()), this::pulled);
      download.start();
    } else if (outdated) {
      report();
    } else if (instruction.hasListenUntil()) {
      tuner.expect();
      nextReport = device.clock().at(instruction.getListenUntil(), this::report);
    } else {
      tuner.rest();
      nextReport = device.clock().at(instruction.getSleepUntil(), this::report);
    }
  }

  private void pulled(Exchange exchange) {
    stopPulling();
    if (exchange.ok() && !device.missing().isEmpty()) {
      report();
    } else {
      device.ended().run();
    }
  }

  private void stopPulling() {
    if (download != null) {
      pulled += download.close().pulled();
      download = null;
    }
  }
}
