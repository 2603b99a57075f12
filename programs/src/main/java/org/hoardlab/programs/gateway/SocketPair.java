package org.hoardlab.programs.gateway;

import java.net.InetSocketAddress;
import org.hoardlab.programs.packet.Packet;
import org.hoardlab.programs.packet.Subnet;

/** The two ends of a device's flow. */
record SocketPair(InetSocketAddress device, InetSocketAddress farHost) {
  static SocketPair of(Packet upward) {
    return new SocketPair(
        new InetSocketAddress(Subnet.inet(upward.source()), upward.sourcePort()),
        new InetSocketAddress(Subnet.inet(upward.destination()), upward.destinationPort()));
  }
}
