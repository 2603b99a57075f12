package org.hoardlab.programs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.link.shaper.SocketLoop;
import org.hoardlab.programs.linux.NetworkStack;
import org.hoardlab.programs.linux.Tun;
import org.hoardlab.programs.linux.TunWriter;
import org.hoardlab.programs.packet.AddressPlan;
import org.hoardlab.programs.packet.Capture;
import org.hoardlab.programs.packet.DevicePort;
import org.hoardlab.programs.packet.PcapngWriter;
import org.hoardlab.programs.packet.Router;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Block;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.time.Timer;
import org.hoardlab.web.Protocol;

/**
 * A device's network stack, with an interface for each radio. As on a phone, new connections prefer
 * an associated WLAN, and the cellular route stays even where there is no coverage.
 */
final class DeviceNetwork {
  private static final int WLAN_METRIC = 100;
  private static final int CELLULAR_METRIC = 200;

  final NetworkStack stack;
  final DevicePort port;
  private final String device;
  private final AddressPlan addresses;
  private final SocketLoop loop;
  private final Tun wlan;

  DeviceNetwork(
      String device,
      NetworkStack stack,
      PowerModel power,
      Router router,
      Capture capture,
      TunWriter writer,
      ProgramPlane.Node node)
      throws IOException {
    this.device = device;
    this.stack = stack;
    addresses = router.addresses();
    loop = node.loop();
    Tun cellular = stack.addTun(PcapngWriter.interfaceName(Transfer.Radio.CELLULAR));
    wlan = stack.addTun(PcapngWriter.interfaceName(Transfer.Radio.WLAN));
    int address = addresses.ofDevice(device, AddressPlan.CELLULAR);
    if (addresses.leaseOf(address).isPresent()) {
      stack.connect(cellular, address, addresses.reachable(), CELLULAR_METRIC);
    }
    port =
        new DevicePort(
            device,
            power,
            router,
            node.recorder(),
            capture,
            (radio, packet) ->
                writer.write(radio == Transfer.Radio.WLAN ? wlan : cellular, packet));
    loop.run(() -> router.addDevice(device, port));
    cellular.readOn(loop, port::send);
    wlan.readOn(loop, port::send);
  }

  void cellularCoverage(boolean present) {
    loop.run(() -> port.cellularCoverage(present));
  }

  void join(String station) {
    loop.run(() -> port.join(station));
    try {
      stack.connect(wlan, addresses.ofDevice(device, station), addresses.reachable(), WLAN_METRIC);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private void leave() {
    try {
      stack.disconnect(wlan, addresses.reachable());
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    loop.run(port::leave);
  }

  /**
   * Wraps the radio, so that associations and coverage changes also update the routes and the port.
   */
  Radio follow(Radio radio) {
    return new Radio() {
      @Override
      public Connection cellular(Protocol protocol) {
        return radio.cellular(protocol);
      }

      @Override
      public Attachment attach(String station) {
        return new Joined(station, radio.attach(station));
      }

      @Override
      public void handOver(String cell) {
        radio.handOver(cell);
      }

      @Override
      public void cellularCoverage(boolean present) {
        radio.cellularCoverage(present);
        DeviceNetwork.this.cellularCoverage(present);
      }
    };
  }

  private final class Joined implements Attachment {
    private final Attachment link;

    Joined(String station, Attachment link) {
      this.link = link;
      join(station);
    }

    @Override
    public void detach() {
      link.detach();
      leave();
    }

    @Override
    public void setMode(int mode) {
      link.setMode(mode);
      loop.run(() -> port.setMode(mode));
    }

    @Override
    public Connection connect(Protocol protocol) {
      return link.connect(protocol);
    }

    @Override
    public Timer tune(Consumer<Frame> listener) {
      return link.tune(listener);
    }

    @Override
    public void decode(Block block) {
      link.decode(block);
    }
  }
}
