package org.hoardlab.emulation.cluster;

import java.net.InetSocketAddress;
import org.hoardlab.protocol.control.Endpoint;

/** Socket addresses as they travel in messages. */
public final class Endpoints {
  private Endpoints() {}

  public static Endpoint of(InetSocketAddress socket) {
    return Endpoint.newBuilder()
        .setHost(socket.getAddress().getHostAddress())
        .setPort(socket.getPort())
        .build();
  }

  public static InetSocketAddress socket(Endpoint endpoint) {
    return new InetSocketAddress(endpoint.getHost(), endpoint.getPort());
  }
}
