package org.hoardlab.emulation.node;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.protocol.control.Roster;

/** Times the real network, by the kernels' TCP handshake, which no busy JVM can delay. */
final class Distances {
  private static final int TRIES = 5;
  private static final int LIMIT_MILLIS = 1_000;

  private Distances() {}

  /** The round trip in nanoseconds to each node that has stations and is on another host. */
  static Map<Integer, Long> toStations(Roster roster, int from) {
    Map<Integer, Long> distances = new TreeMap<>();
    roster
        .getNodesMap()
        .forEach(
            (node, entry) -> {
              InetSocketAddress address = Member.socketOf(Member.addressOf(entry.getCourier()));
              if (node != from
                  && entry.getReady().getStationsCount() > 0
                  && !address.getAddress().isLoopbackAddress()) {
                shortest(address).ifPresent(distance -> distances.put(node, distance));
              }
            });
    return distances;
  }

  private static OptionalLong shortest(InetSocketAddress address) {
    long shortest = Long.MAX_VALUE;
    for (int i = 0; i < TRIES; i++) {
      try (Socket socket = new Socket(Proxy.NO_PROXY)) {
        socket.bind(null);
        long start = System.nanoTime();
        socket.connect(address, LIMIT_MILLIS);
        shortest = Math.min(shortest, System.nanoTime() - start);
      } catch (IOException gone) {
        return OptionalLong.empty();
      }
    }
    return OptionalLong.of(shortest);
  }
}
