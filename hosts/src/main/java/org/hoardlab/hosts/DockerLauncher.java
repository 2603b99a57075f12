package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.dockerjava.api.async.ResultCallback;
import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.Device;
import com.github.dockerjava.api.model.Frame;
import com.github.dockerjava.api.model.HostConfig;
import com.github.dockerjava.api.model.LogConfig;
import com.github.dockerjava.api.model.StreamType;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.NodeLauncher;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.Failures;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.emulation.node.WorldSource;
import org.hoardlab.link.netem.RunLabel;
import org.hoardlab.run.Closer;
import org.hoardlab.scenario.Command;
import org.jspecify.annotations.Nullable;

/**
 * Runs each node in a container, on an internal network without outside access. The engine may be
 * remote, so the cluster's control traffic goes through a {@link Tunnel} over each container's
 * standard input and output. For the tunnels, every member has a loopback port with the same number
 * on this host and in all containers.
 */
public final class DockerLauncher implements NodeLauncher {
  private static final String TUN = "/dev/net/tun";
  private static final String CREDENTIALS = "credentials.pem";

  /** The shaped hop uses link-local IPv6, which Docker turns off. */
  private static final Map<String, String> SYSCTLS =
      Map.of("net.ipv6.conf.all.disable_ipv6", "0", "net.ipv6.conf.default.disable_ipv6", "0");

  private final Console console;
  private final NodeImage image;
  private final DockerEngine engine;
  private final String run = "hoardlab-" + UUID.randomUUID().toString().substring(0, 8);
  private final Map<String, String> labels;

  private final Credentials credentials;
  private final Closer parts;
  private boolean programs;
  private volatile @Nullable NodeOutput ended;

  /**
   * Makes the network.
   *
   * @param baseImage an image whose {@code java}, {@code ip} and {@code tc} are used in place of
   *     this host's
   */
  public DockerLauncher(Optional<String> baseImage, Console console) throws IOException {

    this.console = console;
    image = new NodeImage(baseImage);
    labels =
        Map.of(
            DockerEngine.LABEL,
            Files.exists(Path.of("/proc/self/ns/pid")) ? RunLabel.of(run).toString() : run);
    try (Closer made = new Closer()) {
      engine = DockerEngine.connect();
      made.add(engine);
      String network =
          engine.call(
              "make a network",
              docker ->
                  docker
                      .createNetworkCmd()
                      .withName(run)
                      .withDriver("bridge")
                      .withInternal(true)
                      .withLabels(labels)
                      .exec()
                      .getId());
      made.add(() -> engine.removeNetwork(network));

      credentials = Credentials.generate();
      parts = made.move();
    }
  }

  @Override
  public Member.Settings memberSettings() {
    return new Member.Settings(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
        Optional.of(credentials),
        console.verbose());
  }

  @Override
  public void allowPrograms(List<Command> commands) {
    programs = true;
    image.addPrograms(commands);
  }

  @Override
  public void launch(InetSocketAddress orchestrator, int count, Path folder, WorldSource unused)
      throws IOException {
    String imageName = image.provide(engine, folder, console);
    credentials.write(folder.resolve(CREDENTIALS));
    Path keys = folder.resolve("credentials.tar");
    try (TarWriter archive = new TarWriter(keys)) {
      archive.add(CREDENTIALS, folder.resolve(CREDENTIALS));
    }
    List<ServerSocket> entrances = new ArrayList<>();
    for (int number = 1; number <= count; number++) {
      entrances.add(Tunnel.listen(0));
      parts.add(entrances.get(number - 1));
    }
    for (ServerSocket entrance : entrances) {
      console.stopIfInterrupted();
      String name = run + "-" + (entrances.indexOf(entrance) + 1);
      String others =
          Stream.concat(
                  Stream.of(orchestrator.getPort()),
                  entrances.stream()
                      .filter(it -> !it.equals(entrance))
                      .map(ServerSocket::getLocalPort))
              .map(String::valueOf)
              .collect(Collectors.joining(","));
      start(
          name,
          imageName,
          keys,
          entrance,
          new LaunchedNode.Arguments(
                  LaunchedNode.Home.CONTAINER,
                  orchestrator,
                  "/" + CREDENTIALS,
                  "/tmp",
                  "container " + name,
                  console.verbose())
              .with("own-port", entrance.getLocalPort())
              .with("other-ports", others)
              .with("programs", programs)
              .list());
    }
  }

  @Override
  public boolean isTunnelled() {
    return true;
  }

  @Override
  public void check() throws IOException {
    NodeOutput output = ended;
    if (output != null) {
      throw output.earlyEnd();
    }
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }

  private void start(
      String name, String imageName, Path keys, ServerSocket entrance, List<String> arguments)
      throws IOException {
    HostConfig host =
        HostConfig.newHostConfig()
            .withNetworkMode(run)
            .withCapDrop(Capability.ALL)
            .withCapAdd(Capability.NET_ADMIN)
            .withSecurityOpts(List.of("no-new-privileges"))
            .withLogConfig(new LogConfig(LogConfig.LoggingType.NONE))
            .withSysctls(Files.exists(Path.of("/proc/sys/net/ipv6")) ? SYSCTLS : Map.of());
    if (programs) {
      // To run programs, a node creates namespaces, mounts and TUN devices, which Docker's defaults
      // forbid.
      host.withCapAdd(
              Capability.NET_ADMIN,
              Capability.NET_RAW,
              Capability.NET_BIND_SERVICE,
              Capability.SYS_ADMIN,
              Capability.SYS_CHROOT)
          .withDevices(new Device("rw", TUN, TUN))
          .withSecurityOpts(List.of("no-new-privileges", "apparmor=unconfined"));
    }
    String id =
        engine.call(
            "make a container",
            docker ->
                docker
                    .createContainerCmd(imageName)
                    .withName(name)
                    .withLabels(labels)
                    .withUser("0")
                    .withEntrypoint(image.command(LaunchedNode.class.getName(), arguments))
                    .withStdinOpen(true)
                    .withStdInOnce(true)
                    .withAttachStdin(true)
                    .withAttachStdout(true)
                    .withAttachStderr(true)
                    .withHostConfig(host)
                    .exec()
                    .getId());
    parts.add(() -> engine.removeContainer(id));
    try (InputStream tar = Files.newInputStream(keys)) {
      engine.call(
          "copy to a container",
          docker ->
              docker
                  .copyArchiveToContainerCmd(id)
                  .withTarInputStream(tar)
                  .withRemotePath("/")
                  .exec());
    }
    Attached attached = new Attached(new NodeOutput("container " + name, console));
    parts.add(attached::hangUp);
    engine.call(
        "attach to a container",
        docker ->
            docker
                .attachContainerCmd(id)
                .withStdIn(Channels.newInputStream(attached.toNode.source()))
                .withStdOut(true)
                .withStdErr(true)
                .withFollowStream(true)
                .exec(attached));
    engine.call("attach to a container", docker -> attached.started.join());
    engine.call("start a container", docker -> docker.startContainerCmd(id).exec());
    attached.tunnel.forward(entrance);
  }

  /** A container's input and output, which end when the container does. */
  private final class Attached extends ResultCallback.Adapter<Frame> {
    final Pipe toNode = Pipe.open();
    final Tunnel tunnel = new Tunnel(Channels.newOutputStream(toNode.sink()));
    final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final Pipe fromNode = Pipe.open();
    private final NodeOutput output;

    Attached(NodeOutput output) throws IOException {
      this.output = output;
      Subprocesses.inBackground(() -> tunnel.receive(Channels.newInputStream(fromNode.source())));
    }

    @Override
    public void onStart(Closeable stream) {
      super.onStart(stream);
      started.complete(true);
    }

    @Override
    public void onNext(Frame frame) {
      if (frame.getStreamType() == StreamType.STDERR) {
        new String(frame.getPayload(), UTF_8).lines().forEach(output);
        return;
      }
      try {
        Channels.newOutputStream(fromNode.sink()).write(frame.getPayload());
      } catch (IOException hungUp) {
        ended = output;
      }
    }

    @Override
    public void onComplete() {
      ended = output;
      super.onComplete();
    }

    @Override
    public void onError(Throwable failure) {
      output.accept("the engine broke off: " + Failures.rootMessage(failure));
      started.completeExceptionally(failure);
      ended = output;
    }

    void hangUp() throws IOException {
      toNode.sink().close();
      fromNode.sink().close();
    }
  }
}
