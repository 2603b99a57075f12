package org.hoardlab.programs.packet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.programs.packet.AddressPlan.Lease;
import org.hoardlab.protocol.measure.ProgramFlow;
import org.hoardlab.protocol.measure.Transfer;
import org.jspecify.annotations.Nullable;

/** Sorts one device's packets into flows, by their addresses, protocol and ports. */
final class FlowTable {
  private record Key(int local, int remote, int protocol, int localPort, int remotePort) {}

  /** The counters of one flow. */
  static final class Entry {
    private final ProgramFlow.Builder row;
    private boolean closed;

    private Entry(ProgramFlow.Builder row) {
      this.row = row;
    }

    /** Counts a packet that has left the device or reached it. */
    void count(Packet packet, boolean up, long now) {
      closed |= packet.closesConnection();
      row.setEnd(now);
      if (up) {
        row.setBytesUp(row.getBytesUp() + packet.length()).setPacketsUp(row.getPacketsUp() + 1);
      } else {
        row.setBytesDown(row.getBytesDown() + packet.length())
            .setPacketsDown(row.getPacketsDown() + 1);
      }
    }

    void countDrop(boolean up) {
      if (up) {
        row.setDropsUp(row.getDropsUp() + 1);
      } else {
        row.setDropsDown(row.getDropsDown() + 1);
      }
    }

    void charge(double joules) {
      row.setEnergy(row.getEnergy() + joules);
    }
  }

  private final AddressPlan addresses;
  private final Map<Key, Entry> current = new HashMap<>();
  private final List<Entry> all = new ArrayList<>();

  /** The flow of the last packet each way. A datagram's later fragments follow its first. */
  private final @Nullable Entry[] last = new Entry[2];

  FlowTable(AddressPlan addresses) {
    this.addresses = addresses;
  }

  /** The packet's flow. A SYN on the ports of a closed connection begins a new flow. */
  Entry flowOf(Packet packet, boolean up, long now) {
    Entry flow = last[up ? 0 : 1];
    if (flow == null || !packet.isLaterFragment()) {
      Key key =
          up
              ? new Key(
                  packet.source(),
                  packet.destination(),
                  packet.protocol(),
                  packet.sourcePort(),
                  packet.destinationPort())
              : new Key(
                  packet.destination(),
                  packet.source(),
                  packet.protocol(),
                  packet.destinationPort(),
                  packet.sourcePort());
      flow = current.get(key);
      if (flow == null || (flow.closed && packet.opensConnection())) {
        flow = open(key, now);
      }
      last[up ? 0 : 1] = flow;
    }
    return flow;
  }

  /** All flows, in the order in which they began. */
  List<ProgramFlow> rows() {
    return all.stream().map(flow -> flow.row.build()).toList();
  }

  private Entry open(Key key, long now) {
    Lease lease = addresses.leaseOf(key.local).orElseThrow();
    Entry flow =
        new Entry(
            ProgramFlow.newBuilder()
                .setDevice(lease.device())
                .setRadio(
                    lease.station().equals(AddressPlan.CELLULAR)
                        ? Transfer.Radio.CELLULAR
                        : Transfer.Radio.WLAN)
                .setStation(lease.station())
                .setProtocol(
                    switch (key.protocol) {
                      case Packet.TCP -> "tcp";
                      case Packet.UDP -> "udp";
                      case Packet.ICMP -> "icmp";
                      default -> Integer.toString(key.protocol);
                    })
                .setLocalPort(key.localPort)
                .setRemote(addresses.nameOf(key.remote))
                .setRemotePort(key.remotePort)
                .setStart(now)
                .setEnd(now));
    current.put(key, flow);
    all.add(flow);
    return flow;
  }
}
