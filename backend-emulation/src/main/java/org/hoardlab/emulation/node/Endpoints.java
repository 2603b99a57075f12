package org.hoardlab.emulation.node;

import java.net.InetSocketAddress;
import org.hoardlab.protocol.control.Endpoint;

/** Socket addresses as they travel in messages. */
final class Endpoints {
  private Endpoints() {}

  static Endpoint of(InetSocketAddress socket) {
    return Endpoint.newBuilder()
        .setHost(socket.getAddress().getHostAddress())
        .setPort(socket.getPort())
        .build();
  }

  static InetSocketAddress socket(Endpoint endpoint) {
    return new InetSocketAddress(endpoint.getHost(), endpoint.getPort());
  }
}
