package org.hoardlab.device;

import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.delivery.PendingTransfer;
import org.hoardlab.delivery.Wlan;
import org.hoardlab.geometry.Disc;
import org.hoardlab.geometry.Leg;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Wifi;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Block;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.backhaul.InRange;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;
import org.hoardlab.units.Point;
import org.hoardlab.web.Origin;

/** This device's link to one station, from joining it to leaving its range. */
final class WlanAttachment implements Wlan {
  private final Ports ports;
  private final InRange.Cell cell;
  private final Attachment link;
  private final LinkProfile profile;
  private final RadioInterface radio;
  private final UniformRandomProvider losses;
  private final Connectivity network;
  private int mode = -1;
  private boolean withinBroadcasts = true;
  private Timer nextRing = Timer.NONE;

  /**
   * Attaches the radio. The random stream {@code losses} decides which broadcast frames this device
   * misses.
   */
  WlanAttachment(
      Ports ports,
      InRange.Cell cell,
      Attachment link,
      LinkProfile profile,
      RadioInterface radio,
      UniformRandomProvider losses,
      Connectivity network) {
    this.network = network;
    this.ports = ports;
    this.cell = cell;
    this.link = link;
    this.profile = profile;
    this.radio = radio;
    this.losses = losses;
    radio.attach(new RadioInterface.Link(station(), profile, this::mode, link::connect));
  }

  String station() {
    return cell.getStation();
  }

  /**
   * On Wi-Fi, adapts the mode to the distance from the station along a walk, from the given time
   * on.
   */
  void follow(Leg leg, long time) {
    nextRing.cancel();
    if (profile.wifi().isEmpty()) {
      return;
    }
    Wifi wifi = profile.wifi().get();
    Point centre = new Point(cell.getX(), cell.getY());
    Crossings rings = new Crossings(leg, time);
    int best = profile.modes() - 1;
    for (int faster = best - 1; faster >= 0; faster--) {
      if (rings.isInside(new Disc(centre, wifi.reach(wifi.mode(faster))))) {
        best = faster;
      }
    }
    withinBroadcasts =
        rings.isInside(new Disc(centre, wifi.reach(wifi.broadcastMode(profile.broadcast()))));
    if (best != mode) {
      mode = best;
      link.setMode(best);
      network.recordState();
    }
    nextRing = rings.atNext(ports.clock(), () -> follow(leg, rings.next()));
  }

  void recordHoard(long bytes) {
    network.recordHoard(bytes);
  }

  void detach() {
    nextRing.cancel();
    radio.detach();
    link.detach();
  }

  @Override
  public LinkProfile profile() {
    return profile;
  }

  @Override
  public int mode() {
    return Math.max(0, mode);
  }

  @Override
  public boolean isWithinBroadcasts() {
    return withinBroadcasts;
  }

  @Override
  public PendingTransfer send(
      Transfer.Purpose purpose, Call.Builder call, Consumer<Exchange> done) {
    return radio.send(
        purpose, Origin.PLAIN, new Request.Post(call.setDevice(ports.name()).build()), done);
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
  public void decode(Block block) {
    link.decode(block);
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
