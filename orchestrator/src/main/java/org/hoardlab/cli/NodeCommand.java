package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.MetricsServer;
import org.hoardlab.emulation.RemoteNode;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.Member;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "node",
    description = "Offers this host to one run on the cluster backend, and ends with that run.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  hoardlab node --join 127.0.0.1:2552",
      "  hoardlab node --join 10.0.0.1:2552 --credentials lab.pem"
    })
final class NodeCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--join",
      required = true,
      paramLabel = "HOST:PORT",
      converter = HostAndPort.class,
      description = "The run's --listen address.")
  private @Nullable InetSocketAddress orchestrator;

  @Option(
      names = "--credentials",
      paramLabel = "FILE",
      description = "The same as the run's; needed off loopback.")
  private @Nullable Path credentials;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      converter = HostAndPort.class,
      description = "By default any port of the address that leads to the run.")
  private @Nullable InetSocketAddress listen;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "For messages; by default its address.")
  private @Nullable String name;

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      description = "Where it makes its folder (default: ~/.local/state/hoardlab).")
  private Path home = RemoteNode.usualHome();

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description = "How long to wait for the run (default: 5min).")
  private Duration wait = Duration.ofMinutes(5);

  @Option(
      names = "--metrics",
      paramLabel = "[HOST:]PORT",
      converter = HostAndPort.class,
      description = "Serve Prometheus metrics there; port 0 takes any.")
  private @Nullable InetSocketAddress metrics;

  @Override
  public Integer call() throws IOException, InterruptedException {
    InetSocketAddress join = requireNonNull(orchestrator);
    HostAndPort.checkMember("--join", join, credentials != null);
    if (listen != null) {
      HostAndPort.checkMember("--listen", listen, credentials != null);
    }
    UnsafeAccess.require();
    Optional<Credentials> keys = Optional.ofNullable(credentials).map(Credentials::read);
    try (Interruption interruption = new Interruption();
        MetricsServer server = metrics == null ? null : new MetricsServer(metrics)) {
      Console console = Main.console(requireNonNull(spec), interruption);
      if (server != null) {
        console.tell().accept("Metrics: http://" + Member.text(server.address()) + "/metrics");
      }
      new RemoteNode(
              new RemoteNode.Settings(
                  join,
                  Optional.ofNullable(listen),
                  keys,
                  Optional.ofNullable(name),
                  home,
                  wait,
                  Optional.ofNullable(server)),
              console)
          .run();
    }
    return 0;
  }
}
