package org.hoardlab.hosts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.programs.linux.Executables;

/** The user's own way of running a command on other hosts. Its input must reach that command. */
public interface RemoteShell {
  List<String> hosts();

  /** Runs a script of {@code sh} on a host. The script has no single quote. */
  List<String> command(String host, String script);

  /** What a name server calls the host. */
  default String address(String host) throws IOException {
    return host;
  }

  /** By the user's {@code ssh}, with its configuration, keys and agent. */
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

  /** By {@code srun}, within an allocation. */
  record Slurm(List<String> hosts) implements RemoteShell {
    /** The allocation that this process is in, if any. */
    public static Optional<Slurm> find() throws IOException {
      String nodes = System.getenv("SLURM_JOB_NODELIST");
      Optional<Path> scontrol = nodes == null ? Optional.empty() : Executables.find("scontrol");
      return scontrol.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new Slurm(
                  Subprocesses.run(List.of(scontrol.get().toString(), "show", "hostnames", nodes))
                      .lines()
                      .toList()));
    }

    /** Without the host that this process runs on. */
    public Slurm others() {
      List<String> own =
          Arrays.asList(
              System.getenv("SLURMD_NODENAME"),
              Subprocesses.hostName(),
              Subprocesses.hostName().replaceFirst("\\..*", ""));
      return new Slurm(hosts.stream().filter(host -> !own.contains(host)).toList());
    }

    @Override
    public List<String> command(String host, String script) {
      return List.of(
          Subprocesses.require("srun", "slurm-client"),
          "--nodes=1",
          "--ntasks=1",
          "--overlap",
          "--quiet",
          "--nodelist=" + host,
          "sh",
          "-c",
          script);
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

  /** This host's address on the way to the first. Nothing is sent to find it. */
  default InetAddress route() {
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.connect(InetAddress.getAllByName(address(hosts().get(0)))[0], 9);
      return socket.getLocalAddress();
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          "--hosts",
          "cannot find the way to "
              + Problem.quote(hosts().get(0))
              + " ("
              + e.getMessage()
              + "); check the name, or give this host's address with --listen");
    }
  }
}
