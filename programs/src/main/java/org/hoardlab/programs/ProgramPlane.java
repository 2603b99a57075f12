package org.hoardlab.programs;

import static java.util.Objects.requireNonNull;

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
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hoardlab.link.model.Link;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.SocketLoop;
import org.hoardlab.programs.linux.BackgroundJob;
import org.hoardlab.programs.linux.Job;
import org.hoardlab.programs.linux.NetworkStack;
import org.hoardlab.programs.linux.Privileges;
import org.hoardlab.programs.linux.Sandbox;
import org.hoardlab.programs.linux.TerminalJob;
import org.hoardlab.programs.packet.AddressPlan;
import org.hoardlab.programs.packet.Capture;
import org.hoardlab.programs.packet.DevicePort;
import org.hoardlab.programs.packet.PcapngWriter;
import org.hoardlab.programs.packet.Router;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.report.model.ProgramFile;
import org.hoardlab.run.Closer;
import org.hoardlab.run.Futures;
import org.hoardlab.run.Topology.LinkSpec;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Command;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Programs;
import org.hoardlab.scenario.ServerHost;
import org.jspecify.annotations.Nullable;

/** The programs and servers of one trial on one node, and the packets between them. */
public final class ProgramPlane implements Closeable {
  private static final String DEVICE_VARIABLE = "HOARDLAB_DEVICE";

  /**
   * What the plane needs of its backend.
   *
   * @param loop the event loop on which the links run
   * @param clients gives a device's client of a link of this node
   * @param recorder a recorder that any thread may call
   */
  public record Node(
      SocketLoop loop,
      ScenarioTime time,
      BiFunction<LinkSpec, String, Link.Client> clients,
      Router.Peers peers,
      Recorder recorder,
      ProgramFiles files) {}

  /** Where programs' output and captures go. */
  public interface ProgramFiles {
    /** The stream for that file, which the plane closes; none if the file is not wanted. */
    Optional<OutputStream> create(ProgramFile file) throws IOException;
  }

  private final World world;
  private final Programs settings;
  private final Node node;
  private final AddressPlan addresses;
  private final HostNetworks hosts;
  private final long programsHere;
  private final List<ServerProgram> servers = new ArrayList<>();
  private final List<DeviceProgram> programs = new CopyOnWriteArrayList<>();
  private final List<DevicePort> ports = new ArrayList<>();
  private final Closer captures = new Closer();
  private @Nullable Sandbox sandbox;

  /** Makes a plane that only routes packets, which needs no Linux. */
  public ProgramPlane(World world, Node node) {
    this.world = world;
    this.node = node;
    settings = world.scenario().programs();
    addresses = new AddressPlan(world.scenario(), world.topology());
    programsHere = addresses.devices().stream().filter(node.peers::isHere).count();
    hosts = new HostNetworks(world.scenario(), addresses, node);
  }

  public Router router() {
    return hosts.router;
  }

  /**
   * Prepares this node to host programs: starts its far hosts, warms the packets' path up, and
   * waits until its servers listen.
   *
   * @param died is told, on any thread, if a server fails later
   */
  public void start(Consumer<String> died, BooleanSupplier cancelled) throws IOException {
    Privileges.require();
    sandbox = new Sandbox(NameService.files(settings, addresses));
    for (ServerHost server : settings.servers()) {
      if (node.peers.isHere(server.name())) {
        addServer(server);
      }
    }
    if (settings.internet() && node.peers.isHere(AddressPlan.INTERNET)) {
      hosts.addFarHost(AddressPlan.INTERNET, List.of());
    }
    PacketWarmUp.run(world, addresses);
    for (ServerProgram server : servers) {
      server.awaitListening(cancelled);
      server.whenDead(died);
    }
  }

  /** Prepares a device's program, whose output is kept. */
  public Program addProgram(String device, Executor deviceThread) throws IOException {
    DeviceNetwork network = addDevice(device);
    Job job =
        new BackgroundJob(
            requireNonNull(sandbox),
            network.stack,
            commandOf(device),
            variablesOf(device),
            Sandbox.oneOf(programsHere),
            outputOf(device));
    return add(new DeviceProgram(device, network, job, node, deviceThread));
  }

  /** Prepares a device's program that has this process's terminal and standard streams. */
  public Program addTerminalProgram(String device, Executor deviceThread) throws IOException {
    DeviceNetwork network = addDevice(device);
    Job job =
        new TerminalJob(
            requireNonNull(sandbox), network.stack, commandOf(device), variablesOf(device));
    return add(new DeviceProgram(device, network, job, node, deviceThread));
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
    captures.close();
    return hosts.drops();
  }

  /**
   * Ends all processes and namespaces. The loop must be closed first, since the loop reads the
   * namespaces' TUN devices.
   */
  @Override
  public void close() throws IOException {
    Sandbox processes = sandbox;
    try (hosts;
        captures;
        processes) {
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
    NetworkStack stack = hosts.addFarHost(server.name(), server.forward());
    if (server.run().isPresent()) {
      Job job =
          new BackgroundJob(
              requireNonNull(sandbox),
              stack,
              server.run().get(),
              NameService.proxyExceptions(settings),
              Sandbox.ownSession(),
              outputOf(server.name()));
      servers.add(new ServerProgram(server, stack, job));
    }
  }

  private DeviceNetwork addDevice(String device) throws IOException {
    Capture capture =
        node.files
            .create(new ProgramFile(ProgramFile.Kind.CAPTURE, device))
            .<Capture>map(PcapngWriter::new)
            .orElse(Capture.NONE);
    captures.add(capture);
    DeviceNetwork network = hosts.addDevice(device, capture);
    ports.add(network.port);
    return network;
  }

  private Program add(DeviceProgram program) {
    programs.add(program);
    return program;
  }

  private Command commandOf(String device) {
    return world.scenario().devices().stream()
        .filter(group -> group.run().isPresent() && group.names().contains(device))
        .findFirst()
        .flatMap(DeviceGroup::run)
        .orElseThrow();
  }

  private Map<String, String> variablesOf(String device) {
    Map<String, String> variables = new HashMap<>(NameService.proxyExceptions(settings));
    variables.put(DEVICE_VARIABLE, device);
    return variables;
  }

  private OutputStream outputOf(String owner) throws IOException {
    return node.files
        .create(new ProgramFile(ProgramFile.Kind.OUTPUT, owner))
        .orElse(OutputStream.nullOutputStream());
  }
}
