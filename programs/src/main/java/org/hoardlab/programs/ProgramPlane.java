package org.hoardlab.programs;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.link.model.Link;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.SocketLoop;
import org.hoardlab.programs.gateway.Gateway;
import org.hoardlab.programs.linux.BackgroundJob;
import org.hoardlab.programs.linux.Job;
import org.hoardlab.programs.linux.NetworkStack;
import org.hoardlab.programs.linux.Privileges;
import org.hoardlab.programs.linux.Sandbox;
import org.hoardlab.programs.linux.TerminalJob;
import org.hoardlab.programs.linux.Tun;
import org.hoardlab.programs.linux.TunWriter;
import org.hoardlab.programs.packet.AddressPlan;
import org.hoardlab.programs.packet.AddressPlan.Lease;
import org.hoardlab.programs.packet.Capture;
import org.hoardlab.programs.packet.DevicePort;
import org.hoardlab.programs.packet.Packet;
import org.hoardlab.programs.packet.PacketWarmUp;
import org.hoardlab.programs.packet.PcapngWriter;
import org.hoardlab.programs.packet.Router;
import org.hoardlab.programs.packet.Subnet;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.report.model.ProgramFile;
import org.hoardlab.run.Closer;
import org.hoardlab.run.Futures;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Command;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.ServerHost;
import org.jspecify.annotations.Nullable;

/** The programs and servers of one trial on one node, and the packets between them. */
public final class ProgramPlane implements Closeable {
  private static final String DEVICE_VARIABLE = "HOARDLAB_DEVICE";

  /**
   * What the plane needs of its backend.
   *
   * @param loop on which the links run
   * @param clients gives a device's place on a link of this node
   * @param recorder which any thread may call
   */
  public record Node(
      SocketLoop loop,
      ScenarioTime time,
      Function<Lease, Link.Client> clients,
      Router.Peers peers,
      Recorder recorder,
      ProgramFiles files) {}

  /** Where programs' output and captures go. */
  public interface ProgramFiles {
    /** The stream for that file, which the plane closes; none if the file is not wanted. */
    Optional<OutputStream> create(ProgramFile file) throws IOException;
  }

  private final Scenario scenario;
  private final Node node;
  private final AddressPlan addresses;
  private final Router router;
  private final TunWriter writer;
  private final List<NetworkStack> stacks = new ArrayList<>();
  private final List<ServerProgram> servers = new ArrayList<>();
  private final List<DeviceProgram> programs = new CopyOnWriteArrayList<>();
  private final List<DevicePort> ports = new ArrayList<>();
  private final List<Capture> captures = new ArrayList<>();
  private final Closer parts = new Closer();
  private @Nullable Sandbox sandbox;

  /** Makes a plane that only routes packets, which needs no Linux. */
  public ProgramPlane(World world, Node node) {
    this.node = node;
    scenario = world.scenario();
    addresses = new AddressPlan(scenario, world.topology());
    router = new Router(addresses, node.loop.clock(), node.clients, node.peers);
    writer = new TunWriter(node.loop, node.time);
    parts.add(writer);
  }

  public Router router() {
    return router;
  }

  /**
   * Starts the far hosts of this node, warms the packets' path up, and waits until their commands
   * listen.
   *
   * @param died hears of a server that fails later, on any thread
   */
  public void startServers(Consumer<String> died, BooleanSupplier cancelled) throws IOException {
    for (ServerHost server : scenario.programs().servers()) {
      if (node.peers.isHere(server.name())) {
        addServer(server);
      }
    }
    if (scenario.programs().internet() && node.peers.isHere(AddressPlan.INTERNET)) {
      NetworkStack stack = newStack();
      Consumer<Packet> kernel =
          connectFarHost(AddressPlan.INTERNET, stack, List.of(AddressPlan.DEVICES));
      serve(
          AddressPlan.INTERNET,
          Gateway.toInternet(NameService.nameServers(), stack, kernel, node.loop, router::route));
    }
    PacketWarmUp.run(addresses, power());
    for (ServerProgram server : servers) {
      server.awaitListening(cancelled);
      server.whenDead(died);
    }
  }

  /** Prepares a device's program, whose output is kept. */
  public Program addProgram(String device, Executor deviceThread) throws IOException {
    NetworkStack stack = newStack();
    Job job =
        new BackgroundJob(
            sandbox(), stack, commandOf(device), variablesOf(device), outputOf(device));
    return addDevice(device, stack, job, deviceThread);
  }

  /** Prepares a device's program that has this process's terminal and standard streams. */
  public Program addTerminalProgram(String device, Executor deviceThread) throws IOException {
    NetworkStack stack = newStack();
    return addDevice(
        device,
        stack,
        new TerminalJob(sandbox(), stack, commandOf(device), variablesOf(device)),
        deviceThread);
  }

  /** Sends a signal to the devices' programs. */
  public void signal(int signal) {
    programs.forEach(program -> program.signal(signal));
  }

  /**
   * Stops all programs and servers, and records their flows.
   *
   * @return how many packets the kernel dropped outside the model
   */
  public long finish() throws IOException {
    stopAll();
    node.loop.run(() -> ports.forEach(DevicePort::finish));
    for (Capture capture : captures) {
      capture.close();
    }
    long drops = 0;
    for (NetworkStack stack : stacks) {
      drops += stack.drops();
    }
    return drops;
  }

  /**
   * Ends all processes and namespaces. The loop must be closed first, since it reads their devices.
   */
  @Override
  public void close() throws IOException {
    try (parts) {
      stopAll();
    }
  }

  private void stopAll() {
    Stream.concat(
            programs.stream().map(DeviceProgram::end), servers.stream().map(ServerProgram::stop))
        .toList()
        .forEach(Futures::join);
  }

  private void addServer(ServerHost server) throws IOException {
    NetworkStack stack = newStack();
    Consumer<Packet> kernel =
        connectFarHost(server.name(), stack, List.of(AddressPlan.DEVICES, addresses.reachable()));
    serve(
        server.name(),
        Gateway.toLoopback(server.forward(), stack, kernel, node.loop, router::route));
    if (server.run().isPresent()) {
      Map<String, String> variables = NameService.proxyExceptions(scenario.programs());
      Job job =
          new BackgroundJob(
              sandbox(), stack, server.run().get(), variables, outputOf(server.name()));
      servers.add(new ServerProgram(server, stack, job));
    }
  }

  /** Gives a far host its interface and routes, and returns the way into its kernel. */
  private Consumer<Packet> connectFarHost(String name, NetworkStack stack, List<Subnet> routes)
      throws IOException {
    Tun tun = stack.addTun("eth0");
    for (Subnet route : routes) {
      stack.connect(tun, addresses.ofFarHost(name), route, 0);
    }
    tun.readOn(node.loop, router::route);
    return packet -> writer.write(tun, packet);
  }

  private void serve(String farHost, Gateway gateway) {
    parts.add(gateway);
    node.loop.run(() -> router.addFarHost(farHost, gateway::accept));
  }

  private Program addDevice(String device, NetworkStack stack, Job job, Executor deviceThread)
      throws IOException {
    Capture capture =
        node.files
            .create(new ProgramFile(ProgramFile.Kind.CAPTURE, device))
            .<Capture>map(PcapngWriter::new)
            .orElse(Capture.NONE);
    captures.add(capture);
    DeviceNetwork network =
        new DeviceNetwork(device, stack, power(), router, capture, writer, node);
    ports.add(network.port);
    DeviceProgram program = new DeviceProgram(device, network, job, node, deviceThread);
    programs.add(program);
    return program;
  }

  private NetworkStack newStack() throws IOException {
    if (stacks.isEmpty()) {
      Privileges.require();
    }
    NetworkStack stack = new NetworkStack(scenario.programs().congestion());
    parts.add(stack);
    stacks.add(stack);
    return stack;
  }

  private Sandbox sandbox() throws IOException {
    if (sandbox == null) {
      sandbox = new Sandbox(NameService.files(scenario.programs(), addresses));
      parts.add(sandbox);
    }
    return sandbox;
  }

  private PowerModel power() {
    return scenario.energy().model().on(scenario.links().wlan());
  }

  private Command commandOf(String device) {
    return scenario.devices().stream()
        .filter(group -> group.run().isPresent() && group.names().contains(device))
        .findFirst()
        .flatMap(DeviceGroup::run)
        .orElseThrow();
  }

  private Map<String, String> variablesOf(String device) {
    Map<String, String> variables = new HashMap<>(NameService.proxyExceptions(scenario.programs()));
    variables.put(DEVICE_VARIABLE, device);
    return variables;
  }

  private OutputStream outputOf(String owner) throws IOException {
    return node.files
        .create(new ProgramFile(ProgramFile.Kind.OUTPUT, owner))
        .orElse(OutputStream.nullOutputStream());
  }
}
