package org.hoardlab.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.LocalLauncher;
import org.hoardlab.emulation.NodeLauncher;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.hosts.ClusterLauncher;
import org.hoardlab.hosts.DockerLauncher;
import org.hoardlab.hosts.NamespaceLauncher;
import org.hoardlab.hosts.PrivateNetwork;
import org.hoardlab.input.BadInputException;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.ShaperChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;

/** The options that say where nodes run and what shapes their links. */
final class HostOptions {
  enum Kind {
    LOCAL,
    NETNS,
    DOCKER,
    CLUSTER,
    SIM
  }

  private static final int USUAL_PORT = 2552;
  private static final Duration USUAL_WAIT = Duration.ofMinutes(5);

  @Option(
      names = "--backend",
      paramLabel = "B",
      description = "local, netns, docker, cluster or sim. By default all runs in this process.")
  private @Nullable Kind kind;

  @Option(
      names = "--shaper",
      paramLabel = "S",
      description = "auto (the default), netem or userspace.")
  private ShaperChoice shaper = ShaperChoice.AUTO;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      converter = HostAndPort.class,
      description = "For cluster: where nodes join (default: 127.0.0.1:2552).")
  private @Nullable InetSocketAddress listen;

  @Option(
      names = "--credentials",
      paramLabel = "FILE",
      description = "For cluster: from 'hoardlab credentials'; needed off loopback.")
  private @Nullable Path credentials;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description = "For cluster: how long the nodes get to join (default: 5min).")
  private @Nullable Duration wait;

  @Option(
      names = "--base-image",
      paramLabel = "IMAGE",
      description = "For docker: an image with java, ip and tc, in place of this host's.")
  private @Nullable String baseImage;

  boolean namesBackend() {
    return kind != null;
  }

  Kind kind() {
    return Objects.requireNonNullElse(kind, Kind.LOCAL);
  }

  /** As the user chose it. */
  ShaperChoice shaper() {
    return shaper;
  }

  /** The shaper that the nodes are asked to use. Local nodes always use the user-space one. */
  ShaperChoice nodesShaper() {
    return kind() == Kind.LOCAL ? ShaperChoice.USERSPACE : shaper;
  }

  /** Refuses the options of other backends. */
  void check() {
    onlyFor(Kind.CLUSTER, "--listen", listen);
    onlyFor(Kind.CLUSTER, "--credentials", credentials);
    onlyFor(Kind.CLUSTER, "--wait", wait);
    onlyFor(Kind.DOCKER, "--base-image", baseImage);
    if (kind() == Kind.SIM && shaper != ShaperChoice.AUTO) {
      throw new BadInputException("--shaper", "is for emulation; sim uses the link model");
    }
    if (listen != null) {
      HostAndPort.checkMember("--listen", listen, credentials != null);
    }
  }

  /** Whether the command must go to {@link #runInPrivateNetwork} in place of doing its work. */
  boolean needsPrivateNetwork() throws IOException {
    return kind() == Kind.NETNS && !PrivateNetwork.isInside();
  }

  /** Runs the whole command again in a network namespace, and returns its exit status. */
  int runInPrivateNetwork(CommandLine command) throws IOException, InterruptedException {
    try (Interruption interruption = new Interruption()) {
      return PrivateNetwork.run(
          List.of("-Dpicocli.ansi=" + Ansi.AUTO.enabled()),
          Main.class,
          command.getCommandSpec().root().commandLine().getParseResult().originalArgs(),
          command.getOut(),
          command.getErr(),
          interruption::happened);
    }
  }

  NodeLauncher launcher(Console console) throws IOException {
    UnsafeAccess.require();
    return switch (kind()) {
      case LOCAL -> {
        if (shaper == ShaperChoice.NETEM) {
          throw new BadInputException(
              "--shaper",
              "netem would add interfaces to this host on the local backend; use --backend netns, which keeps them in namespaces of its own");
        }
        yield new LocalLauncher(console.verbose());
      }
      case NETNS -> {
        PrivateNetwork.exitWithParent();
        if (shaper == ShaperChoice.NETEM) {
          // The nodes run on this kernel, so test netem now and fail before starting them.
          shaper.start("probe", ScenarioTime.steady(1), console.tell()).close();
        }
        yield new NamespaceLauncher(console);
      }
      case DOCKER -> new DockerLauncher(Optional.ofNullable(baseImage), console);
      case CLUSTER ->
          new ClusterLauncher(
              new Member.Settings(
                  Objects.requireNonNullElse(
                      listen, new InetSocketAddress(InetAddress.getLoopbackAddress(), USUAL_PORT)),
                  Optional.ofNullable(credentials).map(Credentials::read),
                  console.verbose()),
              Objects.requireNonNullElse(wait, USUAL_WAIT),
              console);
      case SIM ->
          throw new BadInputException(
              "--backend", "sim has no shaper to measure; its figures are the column 'model'");
    };
  }

  private void onlyFor(Kind backend, String option, @Nullable Object value) {
    if (value != null && kind() != backend) {
      throw new BadInputException(
          option, "is for --backend " + backend.name().toLowerCase(Locale.ROOT));
    }
  }
}
