package org.hoardlab.programs.packet;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Program;
import org.hoardlab.time.EventQueue;

/**
 * Sends made-up packets over a trial's links in virtual time, and throws the result away. A cold
 * JVM would hold the first real packet while it loads and links the classes on its path.
 */
public final class PacketWarmUp {
  private static final int PACKETS = 200;

  private static final Program.RadioActivity ASLEEP =
      new Program.RadioActivity() {
        @Override
        public long begin(long now) {
          return 1;
        }

        @Override
        public boolean end(long time) {
          return true;
        }
      };

  private PacketWarmUp() {}

  public static void run(AddressPlan addresses, PowerModel power) {
    if (addresses.farHosts().isEmpty()) {
      return;
    }
    EventQueue clock = new EventQueue();
    Router router =
        new Router(
            addresses,
            clock,
            lease -> new Link(lease.link().profile(), clock, lease.link().seed()).addClient(),
            Router.Peers.NONE);
    String device = addresses.devices().get(0);
    String farHost = addresses.farHosts().get(0);
    DevicePort port =
        new DevicePort(
            device,
            power,
            router,
            measurement -> {},
            new PcapngWriter(OutputStream.nullOutputStream()),
            (radio, packet) -> {});
    router.addDevice(device, port);
    router.addFarHost(farHost, packet -> router.route(packet.refusal()));
    port.start(ASLEEP, ASLEEP);
    for (String station : addresses.stations().stream().limit(2).toList()) {
      int address = addresses.ofDevice(device, station);
      if (!station.equals(AddressPlan.CELLULAR)) {
        port.join(station);
      } else if (addresses.leaseOf(address).isPresent()) {
        port.cellularCoverage(true);
      }
      for (int count = 0; count < PACKETS; count++) {
        ByteBuffer segment = ByteBuffer.allocate(100).put((byte) 0x45).put(9, (byte) Packet.TCP);
        segment.putInt(12, address).putInt(16, addresses.ofFarHost(farHost));
        Packet.parse(segment.clear()).ifPresent(port::send);
      }
      clock.run();
    }
    port.finish();
  }
}
