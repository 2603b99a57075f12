package org.hoardlab.emulation.node.radio;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.link.shaper.ShapedLink;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;

/** A device's radios in emulation: HTTP connections over shaped links, and broadcasts by UDP. */
final class DeviceRadio implements Radio {
  private final AgentHost host;
  private final int node;
  private final Optional<ShapedLink> cellular;
  private final RadioPlane plane;
  private boolean covered = true;

  DeviceRadio(AgentHost host, int node, Optional<ShapedLink> cellular, RadioPlane plane) {
    this.host = host;
    this.node = node;
    this.cellular = cellular;
    this.plane = plane;
  }

  @Override
  public Connection cellular() {
    return plane.connect(
        host,
        new WebClient.Peer(
            "the origin server", node, WebServer.ORIGIN, cellular.map(ShapedLink::address)));
  }

  @Override
  public Attachment attach(String station) {
    return new StationAttachment(station);
  }

  @Override
  public void cellularCoverage(boolean present) {
    if (covered != present) {
      covered = present;
      cellular.ifPresent(link -> link.setUp(present));
    }
  }

  private final class StationAttachment implements Attachment {
    private final String station;

    StationAttachment(String station) {
      this.station = station;
    }

    @Override
    public Connection connect() {
      return plane.connect(host, plane.station(station));
    }

    @Override
    public Timer tune(Consumer<Frame> listener) {
      AtomicBoolean tunedIn = new AtomicBoolean(true);
      Timer tuning =
          plane.tune(
              station,
              frame ->
                  host.post(
                      () -> {
                        if (tunedIn.get()) {
                          listener.accept(frame);
                        }
                      }));
      return () -> {
        tunedIn.set(false);
        tuning.cancel();
      };
    }
  }
}
