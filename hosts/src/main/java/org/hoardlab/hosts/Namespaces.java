package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.link.Deadline;
import org.hoardlab.link.NoAnswerException;
import org.hoardlab.link.netem.NetemUnavailableException;
import org.hoardlab.link.shaper.NetemShaper;
import org.hoardlab.link.shaper.ScenarioTime;

/** Makes network namespaces. They have no names, so each vanishes with its last process. */
public final class Namespaces {
  /**
   * Longer than the probe's own timeout for {@code ip} and {@code tc}, so that the user gets the
   * probe's message, which names the stuck command.
   */
  private static final Deadline PROBE =
      new Deadline("the trial of netem in a namespace", Duration.ofSeconds(90));

  private final List<String> unshare;

  private Namespaces(List<String> unshare) {
    this.unshare = unshare;
  }

  /**
   * Finds out whether this host allows namespaces directly or only within a user namespace, or
   * throws with the remedy.
   */
  public static Namespaces find() {
    if (!Files.exists(Path.of("/proc/self/ns/net"))) {
      throw new IllegalStateException("network namespaces need Linux; use --backend local or sim");
    }
    String program = Subprocesses.require("unshare", "util-linux");
    String refusal = "";
    for (List<String> way :
        List.of(
            List.of(program, "--net"), List.of(program, "--user", "--map-root-user", "--net"))) {
      try {
        Subprocesses.run(
            join(way, List.of(ip(), "link", "add", "name", "trial", "type", "bridge")));
        return new Namespaces(way);
      } catch (NoAnswerException e) {
        throw new IllegalStateException(e.getMessage(), e);
      } catch (IOException e) {
        refusal = String.valueOf(e.getMessage());
      }
    }
    throw new IllegalStateException(
        "no network namespace with a bridge can be made ("
            + refusal
            + "); run as root, or allow user namespaces (the sysctls user.max_user_namespaces, kernel.unprivileged_userns_clone and kernel.apparmor_restrict_unprivileged_userns), and 'modprobe -a bridge veth'");
  }

  /** For a process that is root in its namespace already, and so needs no user namespace. */
  static Namespaces nested() {
    return new Namespaces(List.of(Subprocesses.require("unshare", "util-linux"), "--net"));
  }

  public boolean needUserNamespace() {
    return unshare.contains("--user");
  }

  /** Tests netem in a new namespace, and returns the reason if netem does not work. */
  public Optional<String> netemObstacle() {
    try {
      Subprocesses.run(
          enter(
              "\"$0\" link set lo up",
              Subprocesses.java(List.of(), NetemProbe.class.getName(), List.of())),
          PROBE);
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /**
   * The command line that runs a command in a new namespace. The command gets its own session, so
   * that Ctrl-C reaches only the parent, which then shuts the command down cleanly.
   *
   * @param setUp a script to run there first, in which {@code $0} is {@code ip}
   */
  List<String> enter(String setUp, List<String> command) {
    List<String> shell =
        List.of(
            Subprocesses.require("setsid", "util-linux"),
            "sh",
            "-ec",
            setUp + "; exec \"$@\"",
            ip());
    return join(join(unshare, shell), command);
  }

  /**
   * The next line that the set-up script of {@link #enter} prints, or empty if the process has
   * ended.
   */
  static Optional<String> awaitLine(Process entering, String namespace) throws IOException {
    BufferedReader printed = entering.inputReader(UTF_8);
    return new Deadline("unshare or ip, setting up " + namespace + ",", Subprocesses.QUICK)
        .call(entering, () -> Optional.ofNullable(printed.readLine()));
  }

  static String ip() {
    return Subprocesses.require("ip", "iproute2");
  }

  /** The identifier of this process's network namespace. */
  static String current() throws IOException {
    return Files.readSymbolicLink(Path.of("/proc/self/ns/net")).toString();
  }

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Exits with status 1 and prints the reason if netem does not work in this namespace. */
  public static final class NetemProbe {
    private NetemProbe() {}

    public static void main(String[] unused) {
      try {
        NetemShaper.start("probe", ScenarioTime.steady(1)).close();
      } catch (NetemUnavailableException e) {
        System.out.println(e.getMessage());
        System.exit(1);
      }
    }
  }
}
