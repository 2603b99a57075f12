package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.cli.Main;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.programs.linux.Executables;
import org.hoardlab.programs.linux.Privileges;

/**
 * A machine of the tests' own: private network, mount and PID namespaces, in which everything ends
 * when the lab is closed. Nothing in it can reach the real machine's network or Docker engine.
 */
final class Lab implements AutoCloseable {
  static final int USER = 4321;

  private final Path folder;
  private final Process holder;
  private final long init;
  private int jobs;

  /** Skips the test where the lab cannot be made. */
  Lab(Path folder) throws IOException {
    assumeTrue(isPossible(), "needs root on Linux, with unshare, nsenter and ip");
    this.folder = folder;
    Files.createDirectories(temporary());
    holder =
        new ProcessBuilder(
                "unshare",
                "--net",
                "--mount",
                "--pid",
                "--fork",
                "--mount-proc",
                "--kill-child",
                "bash",
                "-ec",
                "mount -t tmpfs tmpfs /run; \"$0\" link set lo up; echo ready; cat; exit",
                Namespaces.ip())
            .redirectErrorStream(true)
            .start();
    assertThat(holder.inputReader(UTF_8).readLine()).isEqualTo("ready");
    init = holder.children().findFirst().orElseThrow().pid();
  }

  static void assumeInstalled(String... programs) {
    for (String program : programs) {
      assumeTrue(Executables.find(program).isPresent(), "needs " + program);
    }
  }

  Path folder() {
    return folder;
  }

  /** Where hoardlab makes its temporary folders, and its nodes theirs. */
  Path temporary() {
    return folder.resolve("tmp");
  }

  /** Adds a host at 10.N.0.2, on a LAN of its own. The lab routes between those. */
  List<String> addHost(int number) throws IOException {
    shell(
        """
        echo 1 >/proc/sys/net/ipv4/ip_forward
        ip netns add hN
        ip link add name toN type veth peer name eth0 netns hN
        ip address add 10.N.0.1/24 dev toN
        ip link set toN up
        ip -n hN link set lo up
        ip -n hN address add 10.N.0.2/24 dev eth0
        ip -n hN link set eth0 up
        ip -n hN route add default via 10.N.0.1
        """
            .replace("N", Integer.toString(number)));
    return List.of("ip", "netns", "exec", "h" + number);
  }

  /**
   * Makes the lab like a desktop, on which a user without root may open the TUN device. That user
   * owns the lab's folder, and gets a copy of the class path.
   */
  void addUser() throws IOException {
    assumeTrue(Privileges.obstacle().isEmpty(), "needs /dev/net/tun and util-linux");
    shell(
        """
        mknod -m 666 /run/tun c 10 200
        mount --bind /run/tun /dev/net/tun
        mkdir /run/classes
        chown -R %d .
        """
            .formatted(USER));
    List<String> copy =
        new ArrayList<>(
            List.of(
                "bash",
                "-ec",
                "for p; do cp -r \"$p\" /run/classes/$((++n)).jar; done; chmod -R a+rX /run/classes",
                "-"));
    Subprocesses.classPath().forEach(entry -> copy.add(entry.toString()));
    start(copy).succeeds();
    assumeTrue(
        start(asUser(List.of("unshare", "--map-current-user", "--net", "true"))).status() == 0,
        "needs user namespaces");
  }

  /** Starts hoardlab as the user of {@link #addUser}. */
  Job hoardlabAsUser(Object... arguments) throws IOException {
    return start(asUser(usersHoardlab(arguments)));
  }

  /** The command line with which that user starts hoardlab. */
  List<String> usersHoardlab(Object... arguments) {
    List<String> java = hoardlabCommand(arguments);
    java.set(
        java.indexOf("-cp") + 1,
        IntStream.rangeClosed(1, Subprocesses.classPath().size())
            .mapToObj(number -> "/run/classes/" + number + ".jar")
            .collect(Collectors.joining(":")));
    return java;
  }

  List<String> asUser(List<String> command) {
    Stream<String> become =
        Stream.of(
            "setpriv",
            "--reuid=" + USER,
            "--regid=" + USER,
            "--clear-groups",
            "env",
            "HOME=" + temporary());
    return Stream.concat(become, command.stream()).toList();
  }

  /** The command lines of the lab's processes, but for its own. */
  List<String> processes() throws IOException {
    return shell(
            "for p in /proc/[0-9]*; do [ $p = /proc/$$ ] || tr '\\0\\n' '  ' <$p/cmdline || true; echo; done 2>/dev/null")
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.equals("cat") && !line.contains("echo ready"))
        .toList();
  }

  Job hoardlab(Object... arguments) throws IOException {
    return hoardlabUnder(List.of(), arguments);
  }

  /** Starts hoardlab through another command, such as a host's. */
  Job hoardlabUnder(List<String> wrapper, Object... arguments) throws IOException {
    return start(Stream.concat(wrapper.stream(), hoardlabCommand(arguments).stream()).toList());
  }

  private List<String> hoardlabCommand(Object... arguments) {
    List<String> options =
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseZGC",
            "-XX:-UsePerfData",
            "-Djava.io.tmpdir=" + temporary());
    return Subprocesses.java(
        options, Main.class.getName(), Stream.of(arguments).map(Object::toString).toList());
  }

  /** Runs a script that must succeed, and returns its standard output. */
  String shell(String script) throws IOException {
    return start(List.of("bash", "-ec", script)).succeeds().out().strip();
  }

  /** Each job leads a process group, as a terminal's does. */
  Job start(List<String> command) throws IOException {
    List<String> entered =
        new ArrayList<>(
            List.of(
                "nsenter",
                "--target",
                Long.toString(init),
                "--net",
                "--mount",
                "--pid",
                "setsid",
                "env",
                "--default-signal=INT",
                "--chdir=" + folder));
    entered.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(entered);
    builder.environment().keySet().removeIf(name -> name.matches("(?i)DOCKER_.*|.*_PROXY"));
    builder
        .environment()
        .putAll(
            Map.of(
                "DOCKER_HOST",
                "unix://" + folder.resolve("docker.sock"),
                "DOCKER_CONFIG",
                folder.resolve("docker-config").toString(),
                "XDG_STATE_HOME",
                temporary().toString(),
                "LC_ALL",
                "C.UTF-8",
                "PATH",
                System.getenv("PATH") + ":/usr/sbin:/sbin"));
    return new Job(builder, folder.resolve("job-" + ++jobs));
  }

  /** The network namespace of each JVM that runs in the lab. */
  List<String> jvms() throws IOException {
    return shell(
            "for p in /proc/[0-9]*; do if [[ $(readlink $p/exe) == */java ]]; then readlink $p/ns/net || true; fi; done")
        .lines()
        .toList();
  }

  /** The folders that hoardlab has made for itself and not removed. */
  List<Path> workspaces() throws IOException {
    try (Stream<Path> files = Files.walk(temporary(), 2)) {
      return files.filter(file -> file.getFileName().toString().startsWith("hoardlab-")).toList();
    }
  }

  @Override
  public void close() throws IOException {
    holder.getOutputStream().close();
    holder.onExit().join();
  }

  private static boolean isPossible() {
    try {
      Subprocesses.run(
          List.of(
              "unshare",
              "--net",
              "--mount",
              "--pid",
              "--fork",
              "--mount-proc",
              "nsenter",
              "--version"));
      return Executables.find("ip").isPresent();
    } catch (IOException e) {
      return false;
    }
  }
}
