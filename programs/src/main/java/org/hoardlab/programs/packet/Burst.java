package org.hoardlab.programs.packet;

import java.util.HashMap;
import java.util.Map;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.programs.packet.AddressPlan.Lease;
import org.hoardlab.protocol.measure.Transfer;

/**
 * Packets that follow each other closely on one radio. A burst is charged as one transfer, like a
 * modelled request with its response: the radio sends for the airtime of its upward data, and
 * listens or receives for the rest of the time.
 */
final class Burst {
  /** Linux's retransmission timeout exceeds the round-trip time by at least this much. */
  private static final long TCP_RTO_MIN = 200_000_000;

  /** When the radio has woken. */
  final long ready;

  private final Lease lease;
  private final long requested;

  /** The idle time that ends the burst. Shorter gaps occur within any transfer. */
  private final long gap;

  private final Map<FlowTable.Entry, long[]> bytesByFlow = new HashMap<>();
  private long bytes;
  private long payloadUp;
  private long payloadDown;
  private long sending;
  private long sendingUntil;
  private long firstByte = Long.MAX_VALUE;
  private long lastData;
  private long lastPacket;

  Burst(Lease lease, long requested, long ready) {
    this.lease = lease;
    this.requested = requested;
    this.ready = ready;
    LinkProfile link = lease.link().profile();
    gap =
        link.roundTrip().toNanos()
            + link.down().nanosFor(Frames.FULL)
            + link.up().nanosFor(Frames.FULL)
            + TCP_RTO_MIN;
    lastData = ready;
    lastPacket = ready;
  }

  /** Adds a packet that the radio sends or receives, in that mode. */
  void add(Packet packet, boolean up, FlowTable.Entry flow, int mode, long now) {
    bytes += packet.length();
    bytesByFlow.computeIfAbsent(flow, unused -> new long[1])[0] += packet.length();
    lastPacket = now;
    if (packet.isData()) {
      lastData = now;
      if (up) {
        payloadUp += packet.payload();
        sending += airtime(packet, mode);
        sendingUntil = Math.max(sendingUntil, now) + airtime(packet, mode);
      } else {
        payloadDown += packet.payload();
        firstByte = Math.min(firstByte, now);
      }
    }
  }

  /** Takes back an upward packet that the link did not carry. */
  void remove(Packet packet, int mode) {
    if (packet.isData() && payloadUp >= packet.payload()) {
      payloadUp -= packet.payload();
      sending = Math.max(0, sending - airtime(packet, mode));
      sendingUntil -= airtime(packet, mode);
    }
  }

  /** When the burst ends, unless another packet comes. */
  long expiry() {
    return Math.max(lastPacket, sendingUntil) + gap;
  }

  /** When all the burst's uplink data has had time to be acknowledged. */
  long uploadedAt() {
    return sendingUntil == 0 ? 0 : sendingUntil + lease.link().profile().roundTrip().toNanos();
  }

  /**
   * The burst as a transfer. Like a modelled transfer, it ends with its last data, so the closing
   * handshake falls in the radio's tail.
   */
  Transfer.Builder asTransfer(long now) {
    long end = Math.min(now, Math.max(Math.max(lastData, sendingUntil), lastPacket - gap));
    long start = Math.min(ready, end);
    long sent = Math.min(start + sending, end);
    return Transfer.newBuilder()
        .setDevice(lease.device())
        .setStation(lease.station())
        .setPurpose(Transfer.Purpose.PROGRAM)
        .setRequested(requested)
        .setStart(start)
        .setSent(sent)
        .setFirstByte(Math.min(Math.max(sent, firstByte), end))
        .setEnd(end)
        .setBytesUp(payloadUp)
        .setBytesDown(payloadDown);
  }

  /** Divides the burst's energy among its flows in proportion to their bytes. */
  void share(double joules) {
    bytesByFlow.forEach((flow, own) -> flow.charge(joules * (double) own[0] / (double) bytes));
  }

  private long airtime(Packet packet, int mode) {
    return lease
        .link()
        .profile()
        .sendingRate(mode)
        .nanosFor((long) packet.length() + Frames.ETHERNET_HEADER);
  }
}
