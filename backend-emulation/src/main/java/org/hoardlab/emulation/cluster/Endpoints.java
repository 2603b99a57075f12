package org.hoardlab.emulation.cluster;

import java.net.InetSocketAddress;
import org.hoardlab.protocol.control.Endpoint;

/** Converts socket addresses to and from their Protobuf form. */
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
