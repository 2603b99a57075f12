package org.hoardlab.device;

import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.delivery.PendingTransfer;
import org.hoardlab.delivery.Wlan;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;

/** This device's link to one station, for one stay in its range. */
final class WlanAttachment implements Wlan {
  private final String device;
  private final String station;
  private final Attachment link;
  private final LinkProfile profile;
  private final RadioInterface radio;
  private final UniformRandomProvider losses;

  /** Attaches the radio. The losses decide which broadcast frames this device misses. */
  WlanAttachment(
      String device,
      String station,
      Attachment link,
      LinkProfile profile,
      RadioInterface radio,
      UniformRandomProvider losses) {
    this.device = device;
    this.station = station;
    this.link = link;
    this.profile = profile;
    this.radio = radio;
    this.losses = losses;
    radio.attach(station, link::connect);
  }

  String station() {
    return station;
  }

  @Override
  public LinkProfile profile() {
    return profile;
  }

  @Override
  public PendingTransfer send(
      Transfer.Purpose purpose, Call.Builder call, Consumer<Exchange> done) {
    return radio.send(purpose, new Request.Post(call.setDevice(device).build()), done);
  }

  @Override
  public Timer tune(Consumer<Frame> listener) {
    return link.tune(listener);
  }

  @Override
  public boolean missesFrame() {
    return losses.nextDouble() < profile.broadcastLoss();
  }

  @Override
  public void beginListening() {
    radio.beginListening();
  }

  @Override
  public void endListening(long start, long firstByte, long bytes) {
    radio.endListening(start, firstByte, bytes);
  }
}
