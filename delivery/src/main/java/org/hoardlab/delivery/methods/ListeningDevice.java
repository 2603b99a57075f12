package org.hoardlab.delivery.methods;

import static java.util.Objects.requireNonNull;

import org.hoardlab.delivery.DeviceContext;
import org.hoardlab.delivery.DeviceHalf;
import org.hoardlab.delivery.PendingTransfer;
import org.hoardlab.delivery.Tuner;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Lack;
import org.jspecify.annotations.Nullable;

/** Tells the station that it listens, and takes its pages from the broadcast. */
final class ListeningDevice implements DeviceHalf {
  private final DeviceContext device;
  private final Tuner tuner;
  private @Nullable PendingTransfer report;

  ListeningDevice(DeviceContext device) {
    this.device = device;
    tuner = new Tuner(device, onAir -> {});
  }

  @Override
  public void start() {
    tuner.expect();
    // A carousel needs to know only that something is lacking.
    Call.Builder lack = Call.newBuilder().setLack(Lack.newBuilder().addPieces(1));
    report =
        device
            .wlan()
            .send(
                Transfer.Purpose.HOARD_LIST,
                lack,
                exchange -> {
                  if (!exchange.ok()) {
                    device.ended().run();
                  }
                });
  }

  @Override
  public Received close() {
    requireNonNull(report).cancel();
    return new Received(0, tuner.close());
  }
}
