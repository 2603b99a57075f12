package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.dockerjava.api.async.ResultCallback;
import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.Frame;
import com.github.dockerjava.api.model.HostConfig;
import com.github.dockerjava.api.model.LogConfig;
import java.io.IOException;
import java.io.InputStream;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.hoardlab.emulation.Closer;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.NodeLauncher;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.WorldSource;
import org.hoardlab.link.netem.RunLabel;
import org.jspecify.annotations.Nullable;

/** A container for each node, on a network of their own that leads nowhere but to this host. */
public final class DockerLauncher implements NodeLauncher {
  private static final String CREDENTIALS = "credentials.pem";

  /** The shaped hop uses link-local IPv6, which Docker turns off. */
  private static final Map<String, String> SYSCTLS =
      Map.of("net.ipv6.conf.all.disable_ipv6", "0", "net.ipv6.conf.default.disable_ipv6", "0");

  private final Console console;
  private final NodeImage image;
  private final DockerEngine engine;
  private final String run = "hoardlab-" + UUID.randomUUID().toString().substring(0, 8);
  private final Map<String, String> labels;
  private final InetAddress gateway;
  private final Credentials credentials;
  private final Closer parts;
  private volatile @Nullable NodeOutput ended;

  /**
   * Makes the network.
   *
   * @param baseImage has {@code java}, {@code ip} and {@code tc}, in place of this host's
   */
  public DockerLauncher(Optional<String> baseImage, Console console) throws IOException {
    if (!Files.exists(Path.of("/proc/self/ns/net"))) {
      throw unreachable();
    }
    this.console = console;
    image = new NodeImage(baseImage);
    labels = Map.of(DockerEngine.LABEL, RunLabel.of(run).toString());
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
      gateway =
          Stream.ofNullable(NetworkInterface.getByName("br-" + network.substring(0, 12)))
              .flatMap(NetworkInterface::inetAddresses)
              .filter(Inet4Address.class::isInstance)
              .findFirst()
              .orElseThrow(DockerLauncher::unreachable);
      credentials = Credentials.generate();
      parts = made.move();
    }
  }

  @Override
  public Member.Settings memberSettings() {
    return new Member.Settings(
        new InetSocketAddress(gateway, 0), Optional.of(credentials), console.verbose());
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
    for (int number = 1; number <= count; number++) {
      console.stopIfInterrupted();
      String name = run + "-" + number;
      start(
          name,
          imageName,
          keys,
          LaunchedNode.arguments(
              orchestrator,
              "/" + CREDENTIALS,
              "/tmp",
              "container " + name,
              console.verbose(),
              false));
    }
  }

  @Override
  public String advice() {
    return "this host's firewall must let containers connect to " + gateway.getHostAddress();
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

  private void start(String name, String imageName, Path keys, List<String> arguments)
      throws IOException {
    HostConfig host =
        HostConfig.newHostConfig()
            .withNetworkMode(run)
            .withCapDrop(Capability.ALL)
            .withCapAdd(Capability.NET_ADMIN)
            .withSecurityOpts(List.of("no-new-privileges"))
            .withLogConfig(new LogConfig(LogConfig.LoggingType.JSON_FILE))
            .withSysctls(Files.exists(Path.of("/proc/sys/net/ipv6")) ? SYSCTLS : Map.of());
    String id =
        engine.call(
            "make a container",
            docker ->
                docker
                    .createContainerCmd(imageName)
                    .withName(name)
                    .withLabels(labels)
                    .withUser("0")
                    .withEntrypoint(image.command(arguments))
                    .withEnv(image.environment())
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
    engine.call("start a container", docker -> docker.startContainerCmd(id).exec());
    Log log = new Log(new NodeOutput("container " + name, console));
    engine.call(
        "read a container's log",
        docker ->
            docker
                .logContainerCmd(id)
                .withStdOut(true)
                .withStdErr(true)
                .withFollowStream(true)
                .exec(log));
  }

  private static IOException unreachable() {
    return new IOException(
        "this host cannot reach the engine's containers, as with Docker Desktop or a remote or rootless engine; run hoardlab on the Linux host of an engine that runs as root, or use --backend netns or cluster");
  }

  /** A container's log, which ends when the container does. */
  private final class Log extends ResultCallback.Adapter<Frame> {
    private final NodeOutput output;

    Log(NodeOutput output) {
      this.output = output;
    }

    @Override
    public void onNext(Frame frame) {
      new String(frame.getPayload(), UTF_8).lines().forEach(output);
    }

    @Override
    public void onComplete() {
      ended = output;
      super.onComplete();
    }

    /** The run does not depend on the log. */
    @Override
    public void onError(Throwable failure) {}
  }
}
