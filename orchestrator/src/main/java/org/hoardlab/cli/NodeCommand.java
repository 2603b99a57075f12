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
import org.hoardlab.input.BadInputException;
import org.hoardlab.programs.linux.Privileges;
import org.hoardlab.run.ProgramConsent;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "node",
    description = "Offers this host to a run, emulated or simulated, and ends with that run.",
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

  @Mixin private AddressOptions address = new AddressOptions();

  @Option(names = "--stay", description = "Serve one run after another, until Ctrl-C.")
  private boolean stay;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The cores that it offers; by default all.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description =
          "For cluster.place and messages, and to be known at another address; by default its address and host name.")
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

  @Option(
      names = ProgramConsent.OPTION,
      description = "Start the commands of any scenario that the run sends, as your user.")
  private boolean allowPrograms;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (allowPrograms) {
      Privileges.acquire();
    }
    InetSocketAddress join = requireNonNull(orchestrator);
    HostAndPort.checkMember("--join", join, address.credentials != null);
    address.check(false);
    if (threads < 1) {
      throw new BadInputException("--threads", "must be at least 1");
    }
    UnsafeAccess.require();
    Optional<Credentials> keys = address.credentials();
    try (Interruption interruption = new Interruption();
        MetricsServer server = metrics == null ? null : new MetricsServer(metrics)) {
      Console console = Main.console(requireNonNull(spec), interruption);
      if (server != null) {
        console.tell().accept("Metrics: http://" + Member.text(server.address()) + "/metrics");
      }
      RemoteNode.Settings settings =
          new RemoteNode.Settings(
              join,
              Optional.ofNullable(address.listen),
              Optional.ofNullable(address.advertised),
              Optional.empty(),
              address.ports(),
              threads,
              keys,
              Optional.ofNullable(name),
              home,
              wait,
              Optional.ofNullable(server),
              allowPrograms);
      if (stay) {
        RemoteNode.stay(settings, console);
      } else {
        new RemoteNode(settings, console).run();
      }
    }
    return 0;
  }
}
