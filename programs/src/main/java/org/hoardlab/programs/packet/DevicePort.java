package org.hoardlab.programs.packet;

import java.util.function.BiConsumer;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.time.Clock;

/**
 * Passes a program's packets between the device's kernel and its two radios. The port counts and
 * captures the packets, and holds them while a radio wakes. Only the clock's thread may use this
 * class.
 */
public final class DevicePort {
  private final String device;
  private final AddressPlan addresses;
  private final Router router;
  private final Clock clock;
  private final Recorder recorder;
  private final Capture capture;
  private final BiConsumer<Transfer.Radio, Packet> kernel;
  private final FlowTable flows;
  private final PacketRadio cellular;
  private final PacketRadio wlan;
  private final int cellularAddress;
  private int wlanAddress;
  private boolean finished;

  /** Begins with both radios off. Received packets go to {@code kernel}. */
  public DevicePort(
      String device,
      PowerModel power,
      Router router,
      Recorder recorder,
      Capture capture,
      BiConsumer<Transfer.Radio, Packet> kernel) {
    this.device = device;
    this.router = router;
    this.recorder = recorder;
    this.capture = capture;
    this.kernel = kernel;
    addresses = router.addresses();
    clock = router.clock();
    flows = new FlowTable(addresses);
    cellular = new PacketRadio(Transfer.Radio.CELLULAR, power.cellular(), clock, recorder);
    wlan = new PacketRadio(Transfer.Radio.WLAN, power.wlan(), clock, recorder);
    cellularAddress = addresses.ofDevice(device, AddressPlan.CELLULAR);
  }

  /** From now on, packets wake the radios. */
  public void start(Program.RadioActivity cellularState, Program.RadioActivity wlanState) {
    cellular.share(cellularState);
    wlan.share(wlanState);
  }

  public void cellularCoverage(boolean present) {
    if (present) {
      cellular.connect(cellularAddress, addresses.leaseOf(cellularAddress).orElseThrow());
      router.associate(cellularAddress, 0);
    } else {
      cellular.disconnect(Transfer.Outcome.LINK_LOST);
    }
  }

  public void join(String station) {
    wlanAddress = addresses.ofDevice(device, station);
    wlan.connect(wlanAddress, addresses.leaseOf(wlanAddress).orElseThrow());
    setMode(0);
  }

  public void setMode(int mode) {
    wlan.setMode(mode);
    router.associate(wlanAddress, mode);
  }

  public void leave() {
    wlan.disconnect(Transfer.Outcome.LINK_LOST);
    router.associate(wlanAddress, Router.LEFT);
  }

  /**
   * Takes a packet from the kernel. Its source address chooses the link, whatever its route was.
   */
  public void send(Packet packet) {
    if (!finished
        && addresses
            .leaseOf(packet.source())
            .filter(it -> it.device().equals(device))
            .isPresent()) {
      FlowTable.Entry flow = flows.flowOf(packet, true, clock.now());
      observe(packet, true, flow);
      pass(packet, true, flow);
    }
  }

  /** When the radios will have sent all the data that they were given. */
  public long uploadedAt() {
    return Math.max(cellular.uploadedAt(), wlan.uploadedAt());
  }

  /** Records the last bursts and all flows. Later packets are ignored. */
  public void finish() {
    finished = true;
    cellular.disconnect(Transfer.Outcome.OK);
    wlan.disconnect(Transfer.Outcome.OK);
    flows
        .rows()
        .forEach(flow -> recorder.record(Measurement.newBuilder().setProgramFlow(flow).build()));
  }

  void receive(Packet packet) {
    if (!finished) {
      pass(packet, false, flows.flowOf(packet, false, clock.now()));
    }
  }

  /** Counts a packet that a link has dropped. */
  void dropped(Packet packet, boolean up) {
    flows.flowOf(packet, up, clock.now()).countDrop(up);
    if (up && radioOf(packet.source()).isAt(packet.source())) {
      radioOf(packet.source()).notCarried(packet);
    }
  }

  private void pass(Packet packet, boolean up, FlowTable.Entry flow) {
    int address = up ? packet.source() : packet.destination();
    PacketRadio radio = radioOf(address);
    if (!radio.isAt(address)) {
      flow.countDrop(up);
      return;
    }
    long ready = radio.wake();
    if (ready > clock.now()) {
      clock.at(ready, () -> pass(packet, up, flow));
      return;
    }
    radio.carry(packet, up, flow);
    if (up) {
      router.fromDevice(packet);
    } else {
      observe(packet, false, flow);
      kernel.accept(kindOf(address), packet);
    }
  }

  private void observe(Packet packet, boolean up, FlowTable.Entry flow) {
    flow.count(packet, up, clock.now());
    capture.add(kindOf(up ? packet.source() : packet.destination()), clock.now(), packet);
  }

  private Transfer.Radio kindOf(int address) {
    return address == cellularAddress ? Transfer.Radio.CELLULAR : Transfer.Radio.WLAN;
  }

  private PacketRadio radioOf(int address) {
    return address == cellularAddress ? cellular : wlan;
  }
}
