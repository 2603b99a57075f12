package org.hoardlab.delivery.methods;

import org.hoardlab.delivery.DeviceContext;
import org.hoardlab.delivery.DeviceHalf;
import org.hoardlab.delivery.Download;
import org.hoardlab.delivery.PendingTransfer;
import org.hoardlab.delivery.Tuner;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Share;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/** Reports what it lacks again and again, and listens or pulls as the station answers. */
final class HybridDevice implements DeviceHalf {
  private final DeviceContext device;
  private final Tuner tuner;
  private @Nullable Download download;
  private @Nullable PendingTransfer report;
  private Timer nextReport = Timer.NONE;
  private boolean reportAgain;
  private boolean onAir;
  private long pulled;

  HybridDevice(DeviceContext device) {
    this.device = device;
    tuner = new Tuner(device, this::heardIndex);
  }

  @Override
  public void start() {
    if (device.offer().getPullNow()) {
      pull();
    } else {
      tuner.expect();
    }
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

  /** The station's plan has changed if it goes off air, or on air while this device pulls. */
  private void heardIndex(boolean nowOnAir) {
    if (onAir != nowOnAir && (!nowOnAir || download != null)) {
      report();
    }
    onAir = nowOnAir;
  }

  /** One report is under way at a time. If one is, the next follows its answer at once. */
  private void report() {
    nextReport.cancel();
    reportAgain = report != null;
    if (reportAgain) {
      return;
    }
    collect();
    if (device.missing().isEmpty()) {
      device.ended().run();
      return;
    }
    Lack.Builder lack = device.missing().lack().setHeard(tuner.lastHeard());
    report =
        device
            .wlan()
            .send(Transfer.Purpose.HOARD_LIST, Call.newBuilder().setLack(lack), this::answered);
  }

  private void answered(Exchange exchange) {
    report = null;
    if (!exchange.ok()) {
      device.ended().run();
    } else if (exchange.answer().hasShare()) {
      follow(exchange.answer().getShare());
    }
  }

  private void follow(Share share) {
    Clock clock = device.clock();
    nextReport = clock.at(clock.now() + (reportAgain ? 0 : share.getReportAfter()), this::report);
    if (!share.getPull()) {
      stopPulling();
    }
    if (device.missing().isEmpty()) {
      device.ended().run();
    } else if (!share.getPull()) {
      tuner.expect();
    } else if (download == null) {
      pull();
    }
  }

  private void pull() {
    download = new Download(device);
    download.start();
  }

  private void stopPulling() {
    if (download != null) {
      pulled += download.close().pulled();
      download = null;
    }
  }
}
