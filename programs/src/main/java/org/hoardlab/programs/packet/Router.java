package org.hoardlab.programs.packet;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hoardlab.link.model.Link;
import org.hoardlab.link.model.PacketChannel;
import org.hoardlab.programs.packet.AddressPlan.Lease;
import org.hoardlab.run.Topology.LinkSpec;
import org.hoardlab.time.Clock;

/**
 * Routes packets from a device over its link to a far host, and back. The device, link and far host
 * may be on different nodes, and each node has a router. Only the clock's thread may use this
 * class.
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
    /** A dropped packet returns to the device's port, to be counted there. */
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
  private final BiFunction<LinkSpec, String, Link.Client> clients;
  private final Peers peers;
  private final Map<String, DevicePort> devices = new HashMap<>();
  private final Map<String, Consumer<Packet>> farHosts = new HashMap<>();
  private final Map<Integer, Association> associations = new HashMap<>();

  /**
   * Makes a router without hosts.
   *
   * @param clients gives a device's client of a link of this node
   */
  public Router(
      AddressPlan addresses,
      Clock clock,
      BiFunction<LinkSpec, String, Link.Client> clients,
      Peers peers) {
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
   * Takes a packet from a far host, or a packet that has crossed an uplink. The packet is dropped
   * if no host has its destination address.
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
      case UPLINK -> association(address).up.accept(packet);
      case DOWNLINK -> association(address).down.accept(packet);
      case DEVICE -> requireNonNull(devices.get(name)).receive(packet);
      case DROPPED_UP, DROPPED_DOWN ->
          requireNonNull(devices.get(name)).dropped(packet, hop == Hop.DROPPED_UP);
    }
  }

  /** Tells the address's link the device's Wi-Fi mode, or that the device has {@link #LEFT}. */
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
        address, unused -> new Association(addresses.leaseOf(address).orElseThrow()));
  }

  /** One device on one link, and on the backhaul beyond it. */
  private final class Association {
    private final Link.Client client;

    /** The entry points of the uplink and downlink paths. */
    private final Consumer<Packet> up;

    private final Consumer<Packet> down;
    private boolean present;

    Association(Lease lease) {
      client = clients.apply(lease.link(), lease.device());
      Optional<Link.Client> backhaul =
          lease.backhaul().map(link -> clients.apply(link, lease.device()));
      Consumer<Packet> beyond = Router.this::route;
      Consumer<Packet> toDevice =
          onAir(client.downlink(packet -> forward(Hop.DEVICE, packet)), Hop.DROPPED_DOWN);
      up =
          onAir(
              client.uplink(
                  backhaul
                      .map(it -> entrance(it.uplink(beyond), Hop.DROPPED_UP, () -> true))
                      .orElse(beyond)),
              Hop.DROPPED_UP);
      down =
          backhaul
              .map(it -> entrance(it.downlink(toDevice), Hop.DROPPED_DOWN, () -> true))
              .orElse(toDevice);
    }

    void setMode(int mode) {
      present = mode != LEFT;
      if (present) {
        client.setMode(mode);
      }
    }

    private Consumer<Packet> onAir(PacketChannel<Packet> channel, Hop dropped) {
      return entrance(channel, dropped, () -> present);
    }

    private Consumer<Packet> entrance(
        PacketChannel<Packet> channel, Hop dropped, BooleanSupplier open) {
      return packet -> {
        if (!open.getAsBoolean() || !channel.send(packet, packet.length())) {
          forward(dropped, packet);
        }
      };
    }
  }
}
