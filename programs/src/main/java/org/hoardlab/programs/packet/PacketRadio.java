package org.hoardlab.programs.packet;

import static java.util.Objects.requireNonNull;

import org.hoardlab.energy.EnergyMeter;
import org.hoardlab.energy.RadioPower;
import org.hoardlab.programs.packet.AddressPlan.Lease;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.RadioUses;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * One of a device's radios, as used by the packets of the device's program. The radio wakes for
 * packets, and records their bursts.
 */
final class PacketRadio {
  private final Transfer.Radio kind;
  private final Clock clock;
  private final Recorder recorder;

  /**
   * A meter of this radio's bursts only, which gives the energy that each burst adds to the earlier
   * bursts.
   */
  private final EnergyMeter meter;

  private Program.@Nullable RadioActivity activity;
  private @Nullable Lease lease;
  private @Nullable Burst burst;
  private Timer expiry = Timer.NONE;
  private int address;
  private int mode;

  PacketRadio(Transfer.Radio kind, RadioPower power, Clock clock, Recorder recorder) {
    this.kind = kind;
    this.clock = clock;
    this.recorder = recorder;
    meter = new EnergyMeter(power);
  }

  void share(Program.RadioActivity state) {
    activity = state;
  }

  void connect(int ownAddress, Lease link) {
    address = ownAddress;
    lease = link;
  }

  void setMode(int next) {
    mode = next;
  }

  void disconnect(Transfer.Outcome outcome) {
    endBurst(outcome);
    lease = null;
  }

  /** Whether the radio is connected with this address. */
  boolean isAt(int ownAddress) {
    return lease != null && activity != null && address == ownAddress;
  }

  /** Wakes the radio if it sleeps, and returns when it is ready. */
  long wake() {
    if (burst == null) {
      long now = clock.now();
      burst = new Burst(requireNonNull(lease), now, now + requireNonNull(activity).begin(now));
      expiry = clock.at(burst.expiry(), this::checkExpiry);
    }
    return burst.ready;
  }

  /** Sends or receives a packet, once the radio is ready. */
  void carry(Packet packet, boolean up, FlowTable.Entry flow) {
    requireNonNull(burst).add(packet, up, flow, mode, clock.now());
  }

  void notCarried(Packet packet) {
    if (burst != null) {
      burst.remove(packet, mode);
    }
  }

  /** When the radio will have sent all that it was given. */
  long uploadedAt() {
    return burst == null ? 0 : Math.max(burst.ready + 1, burst.uploadedAt());
  }

  private void checkExpiry() {
    long due = requireNonNull(burst).expiry();
    if (due > clock.now()) {
      expiry = clock.at(due, this::checkExpiry);
    } else {
      endBurst(Transfer.Outcome.OK);
    }
  }

  private void endBurst(Transfer.Outcome outcome) {
    if (burst == null) {
      return;
    }
    expiry.cancel();
    Transfer.Builder transfer = burst.asTransfer(clock.now()).setRadio(kind).setOutcome(outcome);
    double before = meter.energy().total();
    RadioUses.charge(transfer.setLastInBurst(true).build(), meter);
    burst.share(meter.energy().total() - before);
    burst = null;
    transfer.setLastInBurst(requireNonNull(activity).end(transfer.getEnd()));
    recorder.record(Measurement.newBuilder().setTransfer(transfer).build());
  }
}
