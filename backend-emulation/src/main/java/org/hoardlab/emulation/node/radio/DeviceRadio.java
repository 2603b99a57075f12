package org.hoardlab.emulation.node.radio;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.link.shaper.ClientHeader;
import org.hoardlab.link.shaper.ShapedLink;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Block;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;
import org.hoardlab.web.Protocol;

/** A device's radios in emulation: HTTP connections over shaped links, and broadcasts by UDP. */
final class DeviceRadio implements Radio {
  private final AgentHost host;
  private final WebClient.Peer beyondCellular;
  private final int number;
  private final Optional<ShapedLink> cellular;
  private final RadioPlane plane;
  private boolean covered = true;

  DeviceRadio(
      AgentHost host,
      int number,
      Optional<ShapedLink> cellular,
      WebClient.Peer beyondCellular,
      RadioPlane plane) {
    this.host = host;
    this.beyondCellular = beyondCellular;
    this.number = number;
    this.cellular = cellular;
    this.plane = plane;
  }

  @Override
  public Connection cellular(Protocol protocol) {
    return plane
        .client()
        .connect(host, beyondCellular, protocol, () -> cellular.flatMap(ShapedLink::header));
  }

  @Override
  public Attachment attach(String station) {
    return new StationAttachment(station);
  }

  @Override
  public void handOver(String cell) {
    cellular.orElseThrow().handOver(cell);
  }

  @Override
  public void cellularCoverage(boolean present) {
    if (covered != present) {
      covered = present;
      cellular.ifPresent(it -> it.setUp(present));
    }
  }

  private final class StationAttachment implements Attachment {
    private final String station;
    private final BlockDecoder decoder = new BlockDecoder(new PieceReader(plane.contents())::read);

    /** The header with which this device's WLAN connections begin. An ideal WLAN has none. */
    private volatile Optional<ClientHeader> header = Optional.empty();

    StationAttachment(String station) {
      this.station = station;
    }

    @Override
    public Connection connect(Protocol protocol) {
      return plane.client().connect(host, plane.station(station), protocol, () -> header);
    }

    /** The first mode needs no report of its own, since no connection is open yet. */
    @Override
    public void setMode(int mode) {
      if (header.isPresent()) {
        plane.client().report(host, plane.station(station), new ClientHeader(number, mode, false));
      }
      header = Optional.of(new ClientHeader(number, mode, true));
    }

    @Override
    public void decode(Block block) {
      decoder.decode(block);
    }

    @Override
    public Timer tune(Consumer<Frame> listener) {
      AtomicBoolean tunedIn = new AtomicBoolean(true);
      Timer tuning =
          plane.tune(
              station,
              datagram ->
                  host.post(
                      () -> {
                        if (tunedIn.get()) {
                          decoder.received(datagram);
                          listener.accept(datagram.frame());
                        }
                      }));
      return () -> {
        tunedIn.set(false);
        tuning.cancel();
      };
    }
  }
}
