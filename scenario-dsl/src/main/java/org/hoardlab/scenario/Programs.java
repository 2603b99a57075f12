package org.hoardlab.scenario;

import java.util.Comparator;
import java.util.List;

/**
 * The network of the programs that devices {@linkplain DeviceGroup#run run}.
 *
 * @param servers in order of name
 * @param internet whether programs reach what their node reaches
 * @param congestion the kernel's name for the TCP congestion control of programs and servers
 */
public record Programs(List<ServerHost> servers, boolean internet, String congestion) {
  public static final Programs NONE = new Programs(List.of(), false, "cubic");

  public Programs {
    servers = servers.stream().sorted(Comparator.comparing(ServerHost::name)).toList();
  }

  /** Whether any packet leaves the scenario's own hosts. */
  public boolean reachOutside() {
    return internet || servers.stream().anyMatch(server -> !server.forward().isEmpty());
  }
}
