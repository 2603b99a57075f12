package org.hoardlab.programs.packet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hoardlab.run.Topology;
import org.hoardlab.run.Topology.LinkSpec;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.ServerHost;

/**
 * The addresses of a trial's programs and servers. They follow from the scenario alone. A device
 * has one address on its cellular link and one at each station, so a packet's address tells which
 * link it belongs to.
 */
public final class AddressPlan {
  /** The shared address space for carrier-grade NAT (RFC 6598). */
  public static final Subnet DEVICES = Subnet.of(100, 64, 10);

  /** Part of the address space for benchmarking (RFC 2544). */
  public static final Subnet SERVERS = Subnet.of(198, 18, 16);

  /**
   * The first addresses of this subnet stand for the host's name servers, whose real addresses may
   * be on loopback.
   */
  public static final Subnet NAME_SERVERS = Subnet.of(198, 19, 16);

  /** The name of the far host that represents the internet. No server can have this name. */
  public static final String INTERNET = "(internet)";

  /** The value that stands in for a station's name on a cellular link. */
  public static final String CELLULAR = "";

  /**
   * The device and link that an address belongs to.
   *
   * @param backhaul the link that the packets cross beyond the station, if any
   */
  public record Lease(String device, String station, LinkSpec link, Optional<LinkSpec> backhaul) {}

  private final Topology topology;
  private final List<String> devices;
  private final List<String> stations = new ArrayList<>(List.of(CELLULAR));
  private final List<String> servers;
  private final boolean internet;
  private final Map<Integer, Optional<Lease>> leases = new ConcurrentHashMap<>();

  public AddressPlan(Scenario scenario, Topology topology) {
    this.topology = topology;
    devices =
        scenario.devices().stream()
            .filter(group -> group.run().isPresent())
            .flatMap(group -> group.names().stream())
            .toList();
    stations.addAll(topology.wlans().keySet());
    servers = scenario.programs().servers().stream().map(ServerHost::name).toList();
    internet = scenario.programs().internet();
  }

  /** The devices that run programs. */
  public List<String> devices() {
    return devices;
  }

  /** The hosts beyond the links: the servers, and perhaps {@link #INTERNET}. */
  public List<String> farHosts() {
    return internet ? Stream.concat(servers.stream(), Stream.of(INTERNET)).toList() : servers;
  }

  /** Where devices can send packets. */
  public Subnet reachable() {
    return internet ? Subnet.ALL : SERVERS;
  }

  public int ofDevice(String device, String station) {
    return DEVICES.address()
        + 1
        + devices.indexOf(device) * stations.size()
        + stations.indexOf(station);
  }

  public int ofFarHost(String name) {
    return name.equals(INTERNET)
        ? NAME_SERVERS.address()
        : SERVERS.address() + 1 + servers.indexOf(name);
  }

  /** The lease of the address; empty if no device has the address. */
  public Optional<Lease> leaseOf(int address) {
    int offset = address - DEVICES.address() - 1;
    if (offset < 0 || offset >= devices.size() * stations.size()) {
      return Optional.empty();
    }
    Optional<Lease> known = leases.get(offset);
    return known != null ? known : leases.computeIfAbsent(offset, this::lease);
  }

  private Optional<Lease> lease(int offset) {
    String device = devices.get(offset / stations.size());
    String station = stations.get(offset % stations.size());
    return (station.equals(CELLULAR)
            ? topology.cellularOf(device)
            : Optional.of(topology.wlanOf(station)))
        .map(link -> new Lease(device, station, link, topology.backhaulOf(station)));
  }

  /** The far host that takes packets for that address, if there is one. */
  public Optional<String> farHostOf(int address) {
    int index = address - SERVERS.address() - 1;
    if (index >= 0 && index < servers.size()) {
      return Optional.of(servers.get(index));
    }
    return internet && !SERVERS.contains(address) && !DEVICES.contains(address)
        ? Optional.of(INTERNET)
        : Optional.empty();
  }

  /** A server's name, or else the address in dotted form. */
  String nameOf(int address) {
    return farHostOf(address)
        .filter(name -> !name.equals(INTERNET))
        .orElseGet(() -> Subnet.inet(address).getHostAddress());
  }
}
