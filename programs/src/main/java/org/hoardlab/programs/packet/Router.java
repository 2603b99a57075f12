package org.hoardlab.programs.packet;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hoardlab.link.model.Link;
import org.hoardlab.link.model.PacketChannel;
import org.hoardlab.programs.packet.AddressPlan.Lease;
import org.hoardlab.time.Clock;

/**
 * Takes packets from a device over its link to a far host, and back. The three may be on different
 * nodes, and each node has a router. It lives on its clock's thread.
 */
public final class Router {
  /** The mode of a device that has left a station. */
  static final int LEFT = -1;

  /** Where a packet goes next. */
  public enum Hop {
    UPLINK,
    DOWNLINK,
    FAR_HOST,
    DEVICE,
    /** Back to the device, to be counted. */
    DROPPED_UP,
    DROPPED_DOWN
  }

  /** The way to the routers of other nodes. */
  public interface Peers {
    /** For a trial that is all on one node. */
    Peers NONE =
        new Peers() {
          @Override
          public boolean isHere(String name) {
            return true;
          }

          @Override
          public void send(String name, Hop hop, Packet packet) {
            throw new IllegalStateException("there is no other node");
          }

          @Override
          public void associate(String linkOwner, int address, int mode) {
            throw new IllegalStateException("there is no other node");
          }
        };

    /** Whether the agent or far host of that name is on this node. */
    boolean isHere(String name);

    void send(String name, Hop hop, Packet packet);

    void associate(String linkOwner, int address, int mode);
  }

  private final AddressPlan addresses;
  private final Clock clock;
  private final Function<Lease, Link.Client> clients;
  private final Peers peers;
  private final Map<String, DevicePort> devices = new HashMap<>();
  private final Map<String, Consumer<Packet>> farHosts = new HashMap<>();
  private final Map<Integer, Association> associations = new HashMap<>();

  /**
   * Makes a router without hosts.
   *
   * @param clients gives a device's place on a link of this node
   */
  public Router(
      AddressPlan addresses, Clock clock, Function<Lease, Link.Client> clients, Peers peers) {
    this.addresses = addresses;
    this.clock = clock;
    this.clients = clients;
    this.peers = peers;
  }

  public void addDevice(String name, DevicePort port) {
    devices.put(name, port);
  }

  public void addFarHost(String name, Consumer<Packet> receiver) {
    farHosts.put(name, receiver);
  }

  /**
   * Takes a packet from a far host, or one that has crossed an uplink. It is lost if nobody has its
   * address.
   */
  public void route(Packet packet) {
    forward(
        AddressPlan.DEVICES.contains(packet.destination()) ? Hop.DOWNLINK : Hop.FAR_HOST, packet);
  }

  /** Takes a packet to that hop, on this node or another. */
  public void forward(Hop hop, Packet packet) {
    int address =
        hop == Hop.UPLINK || hop == Hop.DROPPED_UP ? packet.source() : packet.destination();
    Optional<String> next =
        switch (hop) {
          case FAR_HOST -> addresses.farHostOf(address);
          case UPLINK, DOWNLINK -> addresses.leaseOf(address).map(lease -> lease.link().owner());
          case DEVICE, DROPPED_UP, DROPPED_DOWN -> addresses.leaseOf(address).map(Lease::device);
        };
    if (next.isEmpty()) {
      return;
    }
    String name = next.get();
    if (!peers.isHere(name)) {
      peers.send(name, hop, packet);
      return;
    }
    switch (hop) {
      case FAR_HOST -> requireNonNull(farHosts.get(name)).accept(packet);
      case UPLINK, DOWNLINK -> association(address).send(packet, hop == Hop.UPLINK);
      case DEVICE -> requireNonNull(devices.get(name)).receive(packet);
      case DROPPED_UP, DROPPED_DOWN ->
          requireNonNull(devices.get(name)).dropped(packet, hop == Hop.DROPPED_UP);
    }
  }

  /** Tells the link of that address its device's mode, or that the device has {@link #LEFT}. */
  public void associate(int address, int mode) {
    String owner = addresses.leaseOf(address).orElseThrow().link().owner();
    if (peers.isHere(owner)) {
      association(address).setMode(mode);
    } else {
      peers.associate(owner, address, mode);
    }
  }

  public AddressPlan addresses() {
    return addresses;
  }

  Clock clock() {
    return clock;
  }

  void fromDevice(Packet packet) {
    forward(Hop.UPLINK, packet);
  }

  private Association association(int address) {
    return associations.computeIfAbsent(
        address,
        unused -> new Association(clients.apply(addresses.leaseOf(address).orElseThrow())));
  }

  /** One device on one link. */
  private final class Association {
    private final Link.Client client;
    private final PacketChannel<Packet> uplink;
    private final PacketChannel<Packet> downlink;
    private boolean present;

    Association(Link.Client client) {
      this.client = client;
      uplink = client.uplink(Router.this::route);
      downlink = client.downlink(packet -> forward(Hop.DEVICE, packet));
    }

    void setMode(int mode) {
      present = mode != LEFT;
      if (present) {
        client.setMode(mode);
      }
    }

    void send(Packet packet, boolean up) {
      if (!present || !(up ? uplink : downlink).send(packet, packet.length())) {
        forward(up ? Hop.DROPPED_UP : Hop.DROPPED_DOWN, packet);
      }
    }
  }
}
