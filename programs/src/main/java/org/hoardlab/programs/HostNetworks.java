package org.hoardlab.programs;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.programs.gateway.Gateway;
import org.hoardlab.programs.linux.NetworkStack;
import org.hoardlab.programs.linux.Tun;
import org.hoardlab.programs.linux.TunWriter;
import org.hoardlab.programs.packet.AddressPlan;
import org.hoardlab.programs.packet.Capture;
import org.hoardlab.programs.packet.Packet;
import org.hoardlab.programs.packet.Router;
import org.hoardlab.run.Closer;
import org.hoardlab.scenario.Scenario;

/** The network stacks of one node's devices and far hosts, joined by its router. */
final class HostNetworks implements Closeable {
  final Router router;
  private final Scenario scenario;
  private final AddressPlan addresses;
  private final ProgramPlane.Node node;
  private final TunWriter writer;
  private final List<NetworkStack> stacks = new ArrayList<>();
  private final Closer parts = new Closer();

  HostNetworks(Scenario scenario, AddressPlan addresses, ProgramPlane.Node node) {
    this.scenario = scenario;
    this.addresses = addresses;
    this.node = node;
    router = new Router(addresses, node.loop().clock(), node.clients(), node.peers());
    writer = new TunWriter(node.loop(), node.time());
    parts.add(writer);
  }

  DeviceNetwork addDevice(String name, Capture capture) throws IOException {
    PowerModel power = scenario.energy().model().on(scenario.links().wlan());
    return new DeviceNetwork(name, newStack(), power, router, capture, writer, node);
  }

  /** Adds a server that forwards those ports, or the {@link AddressPlan#INTERNET}. */
  NetworkStack addFarHost(String name, List<Integer> forward) throws IOException {
    NetworkStack stack = newStack();
    Tun tun = stack.addTun("eth0");
    Consumer<Packet> kernel = packet -> writer.write(tun, packet);
    stack.connect(tun, addresses.ofFarHost(name), AddressPlan.DEVICES, 0);
    Gateway gateway;
    if (name.equals(AddressPlan.INTERNET)) {
      gateway =
          Gateway.toInternet(NameService.nameServers(), stack, kernel, node.loop(), router::route);
    } else {
      stack.connect(tun, addresses.ofFarHost(name), addresses.reachable(), 0);
      gateway = Gateway.toLoopback(forward, stack, kernel, node.loop(), router::route);
    }
    parts.add(gateway);
    node.loop().run(() -> router.addFarHost(name, gateway::accept));
    tun.readOn(node.loop(), router::route);
    return stack;
  }

  /** The packets that the kernel dropped outside the model. */
  long drops() throws IOException {
    long drops = 0;
    for (NetworkStack stack : stacks) {
      drops += stack.drops();
    }
    return drops;
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }

  private NetworkStack newStack() throws IOException {
    NetworkStack stack = new NetworkStack(scenario.programs().congestion());
    parts.add(stack);
    stacks.add(stack);
    return stack;
  }
}
