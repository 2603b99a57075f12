package org.hoardlab.emulation.cluster;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.hoardlab.protocol.control.Endpoint;

/**
 * Where a node listens for radio traffic and pings.
 *
 * @param advertised the address at which other nodes reach those same ports
 */
public record HostSockets(InetAddress listen, InetAddress advertised, PortRange ports) {
  public static HostSockets at(InetAddress address) {
    return new HostSockets(address, address, PortRange.ANY);
  }

  /** The endpoint to advertise to other nodes for a local port. */
  public Endpoint endpoint(int port) {
    return Endpoints.of(new InetSocketAddress(advertised, port));
  }

  /**
   * The local address of one of this node's own endpoints. The advertised address may not work from
   * here, since a NAT need not support hairpinning.
   */
  public InetSocketAddress own(Endpoint endpoint) {
    return new InetSocketAddress(
        listen.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : listen, endpoint.getPort());
  }
}
