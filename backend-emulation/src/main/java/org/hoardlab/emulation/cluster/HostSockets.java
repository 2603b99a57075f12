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

  /** What others are told of a socket that listens here. */
  public Endpoint endpoint(int port) {
    return Endpoints.of(new InetSocketAddress(advertised, port));
  }

  /** How this node reaches an endpoint of its own, since a router may not send traffic back. */
  public InetSocketAddress own(Endpoint endpoint) {
    return new InetSocketAddress(
        listen.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : listen, endpoint.getPort());
  }
}
