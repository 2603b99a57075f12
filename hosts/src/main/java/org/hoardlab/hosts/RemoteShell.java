package org.hoardlab.hosts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.programs.linux.Executables;

/**
 * The user's tool for running a command on other hosts. The tool must pass its standard input to
 * the command.
 */
public interface RemoteShell {
  List<String> hosts();

  /**
   * The command line that runs an {@code sh} script on a host. The script must contain no single
   * quote.
   */
  List<String> command(String host, String script);

  /** The host's DNS name or IP address. */
  default String address(String host) throws IOException {
    return host;
  }

  /** Runs commands by the user's {@code ssh}, with its configuration, keys and agent. */
  record Ssh(List<String> hosts) implements RemoteShell {
    public Ssh {
      if (hosts.stream().anyMatch(host -> host.isBlank() || host.startsWith("-"))) {
        throw new BadInputException(
            "--hosts", "a host's name must not be empty, or begin with '-'");
      }
    }

    @Override
    public List<String> command(String host, String script) {
      return List.of(
          Subprocesses.require("ssh", "openssh-client"),
          "-T",
          // A RemoteCommand in the user's configuration, such as tmux, would conflict with the
          // script.
          "-oRemoteCommand=none",
          "--",
          host,
          "sh -c '" + script + "'");
    }

    /** The name may be an alias in the user's configuration. */
    @Override
    public String address(String host) throws IOException {
      return Subprocesses.run(
              List.of(Subprocesses.require("ssh", "openssh-client"), "-G", "--", host))
          .lines()
          .filter(line -> line.startsWith("hostname "))
          .map(line -> line.substring("hostname ".length()))
          .findFirst()
          .orElse(host);
    }
  }

  /** Runs commands by {@code srun}, within a Slurm allocation. */
  record Slurm(List<String> hosts) implements RemoteShell {
    /**
     * A job step that inherits one of these variables gets only one task's CPUs, not all of the
     * job's CPUs on the host. {@code --whole} does not override the variables.
     */
    private static final List<String> TASK_SIZES =
        List.of("SLURM_CPUS_PER_TASK", "SRUN_CPUS_PER_TASK", "SLURM_TRES_PER_TASK");

    /** The allocation that this process is in, if any. */
    public static Optional<Slurm> find(Console console) throws IOException {
      String nodes = System.getenv("SLURM_JOB_NODELIST");
      if (nodes == null) {
        return Optional.empty();
      }
      Optional<Path> scontrol = Executables.find("scontrol");
      if (scontrol.isPresent()) {
        List<String> command = List.of(scontrol.get().toString(), "show", "hostnames", nodes);
        return Optional.of(new Slurm(Subprocesses.run(command).lines().toList()));
      }
      if (!isThisHost(nodes)) {
        console
            .tell()
            .accept(
                "warning: Slurm has allocated "
                    + Problem.quote(nodes)
                    + ", but no node is started there, as scontrol is not on the PATH; add Slurm's commands to it, or give --hosts");
      }
      return Optional.empty();
    }

    /** The allocation without the host that this process runs on. */
    public Slurm others() {
      return new Slurm(hosts.stream().filter(host -> !isThisHost(host)).toList());
    }

    private static boolean isThisHost(String host) {
      return host.equals(System.getenv("SLURMD_NODENAME"))
          || host.equals(Subprocesses.hostName())
          || host.equals(Subprocesses.hostName().replaceFirst("\\..*", ""));
    }

    @Override
    public List<String> command(String host, String script) {
      List<String> command = new ArrayList<>(List.of("env"));
      TASK_SIZES.forEach(name -> command.addAll(List.of("-u", name)));
      command.add(Subprocesses.require("srun", "slurm-client"));
      command.addAll(List.of("--nodes=1", "--ntasks=1", "--overlap", "--quiet"));
      command.addAll(List.of("--nodelist=" + host, "sh", "-c", script));
      return command;
    }

    @Override
    public String address(String host) throws IOException {
      Matcher address =
          Pattern.compile("NodeAddr=(\\S+)")
              .matcher(
                  Subprocesses.run(
                      List.of(
                          Subprocesses.require("scontrol", "slurm-client"), "show", "node", host)));
      return address.find() ? address.group(1) : host;
    }
  }

  /**
   * This host's source address on the route to the first host that is not reached by loopback.
   * Debian resolves a host's own name to the loopback address 127.0.1.1.
   */
  default InetAddress route() {
    for (String host : hosts()) {
      InetAddress own = routeTo(host);
      if (!own.isLoopbackAddress()) {
        return own;
      }
    }
    return InetAddress.getLoopbackAddress();
  }

  /** Finds the source address by connecting a UDP socket, which sends no packet. */
  private InetAddress routeTo(String host) {
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.connect(InetAddress.getAllByName(address(host))[0], 9);
      return socket.getLocalAddress();
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          "--hosts",
          "cannot find the way to "
              + Problem.quote(host)
              + " ("
              + e.getMessage()
              + "); check the name, or give this host's address with --listen");
    }
  }
}
