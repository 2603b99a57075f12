package org.hoardlab.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.hoardlab.emulation.ClusterLauncher;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.LocalLauncher;
import org.hoardlab.emulation.NodeLauncher;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.hosts.DockerLauncher;
import org.hoardlab.hosts.NamespaceLauncher;
import org.hoardlab.hosts.PrivateNetwork;
import org.hoardlab.hosts.RemoteShell;
import org.hoardlab.hosts.ShellLauncher;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.ShaperChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Mixin;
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
      names = "--hosts",
      split = ",",
      paramLabel = "HOST",
      description = "Start nodes on these hosts by ssh; for cluster, which it implies, or sim.")
  private @Nullable List<String> hosts;

  @Mixin private AddressOptions address = new AddressOptions();

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description = "How long the nodes get to join (default: 5min).")
  private @Nullable Duration wait;

  @Option(
      names = "--base-image",
      paramLabel = "IMAGE",
      description = "For docker: an image with java, ip and tc, in place of this host's.")
  private @Nullable String baseImage;

  boolean namesBackend() {
    return kind != null || hosts != null;
  }

  Kind kind() {
    return Objects.requireNonNullElse(kind, hosts == null ? Kind.LOCAL : Kind.CLUSTER);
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
    if (kind() != Kind.SIM
        || !(address.listen != null
            || hosts != null
            || System.getenv("SLURM_JOB_NODELIST") != null)) {
      onlyFor(Kind.CLUSTER, "--hosts", hosts);
      onlyFor(Kind.CLUSTER, "--listen", address.listen);
      onlyFor(Kind.CLUSTER, "--advertise", address.advertised);
      onlyFor(Kind.CLUSTER, "--ports", address.ports);
      onlyFor(Kind.CLUSTER, "--credentials", address.credentials);
      onlyFor(Kind.CLUSTER, "--wait", wait);
    }
    onlyFor(Kind.DOCKER, "--base-image", baseImage);
    if (kind() == Kind.SIM && shaper != ShaperChoice.AUTO) {
      throw new BadInputException("--shaper", "is for emulation; sim uses the link model");
    }
    address.check(hosts != null);
  }

  /** The launcher of the nodes that share a simulated run, if there are to be any. */
  Optional<NodeLauncher> sweepLauncher(Console console) throws IOException {
    Optional<RemoteShell> shell = shell(console);
    if (shell.isEmpty() && address.listen == null) {
      return Optional.empty();
    }
    UnsafeAccess.require();
    return Optional.of(clusterLauncher(shell, console));
  }

  /** With --listen and no --hosts, the user starts the nodes, even in an allocation. */
  private Optional<RemoteShell> shell(Console console) throws IOException {
    if (hosts != null || address.listen != null) {
      return Optional.ofNullable(hosts).map(RemoteShell.Ssh::new);
    }
    return RemoteShell.Slurm.find(console)
        .<RemoteShell>map(all -> kind() == Kind.SIM ? all.others() : all)
        .filter(it -> !it.hosts().isEmpty());
  }

  private NodeLauncher clusterLauncher(Optional<RemoteShell> shell, Console console) {
    InetSocketAddress listen =
        address.listen != null
            ? address.listen
            : shell
                .map(it -> new InetSocketAddress(it.route(), 0))
                .orElse(
                    new InetSocketAddress(
                        InetAddress.getLoopbackAddress(), address.ports == null ? USUAL_PORT : 0));
    String name = listen.getHostString();
    String number = listen.getAddress().getHostAddress();
    if (listen.getAddress().isLoopbackAddress()
        && !name.equals(number)
        && !name.contains("localhost")) {
      String warning =
          "warning: --listen: %s is %s here, which no other host can reach; give an address on the network";
      console.tell().accept(warning.formatted(Problem.quote(name), number));
    }
    Member.Settings settings =
        new Member.Settings(
            listen,
            Objects.requireNonNullElse(address.advertised, listen),
            address.ports(),
            address.credentials().or(() -> shell.map(it -> Credentials.generate())),
            console.verbose());
    Duration timeout = Objects.requireNonNullElse(wait, USUAL_WAIT);
    return shell
        .<NodeLauncher>map(it -> new ShellLauncher(it, settings, timeout, console))
        .orElseGet(() -> new ClusterLauncher(settings, timeout, console));
  }

  /**
   * Whether the command must call {@link #runInPrivateNetwork} instead of doing its work itself.
   */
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
      case CLUSTER -> clusterLauncher(shell(console), console);
      case SIM ->
          throw new BadInputException(
              "--backend", "sim has no shaper to measure; its figures are the column 'model'");
    };
  }

  private void onlyFor(Kind backend, String option, @Nullable Object value) {
    if (value != null && kind() != backend) {
      throw new BadInputException(
          option,
          "is for --backend "
              + backend.name().toLowerCase(Locale.ROOT)
              + (backend == Kind.CLUSTER ? ", or for sim with --listen or --hosts" : ""));
    }
  }
}
