package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.NodeLauncher;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.emulation.node.WorldSource;
import org.hoardlab.link.Deadline;
import org.hoardlab.link.NoAnswerException;
import org.hoardlab.scenario.Command;

/** A JVM in a network namespace for each node, all on one bridge in the {@link PrivateNetwork}. */
public final class NamespaceLauncher implements NodeLauncher {
  private static final String BRIDGE = "backhaul";

  /**
   * The script that sets up a node's namespace. It prints its process ID, reads its address once
   * the launcher has put an interface there, and prints an empty line when it is done.
   */
  private static final String SET_UP =
      "echo $$; read -r address; \"$0\" link set lo up; \"$0\" address add \"$address\" dev eth0; \"$0\" link set eth0 up; echo";

  private static final Duration ENDING = Duration.ofSeconds(10);

  private record Started(Process process, NodeOutput output, Thread reader) {}

  private final Console console;
  private final Credentials credentials;
  private final List<Started> nodes = new ArrayList<>();
  private boolean programs;

  public NamespaceLauncher(Console console) throws IOException {
    if (!PrivateNetwork.isInside()) {
      throw new IllegalStateException(
          "the bridge must not be made among the host's own interfaces");
    }
    this.console = console;
    credentials = Credentials.generate();
    ip("link add name " + BRIDGE + " type bridge");
    ip("address add " + address(0) + "/16 dev " + BRIDGE);
    ip("link set " + BRIDGE + " up");
  }

  @Override
  public Member.Settings memberSettings() {
    return new Member.Settings(
        new InetSocketAddress(address(0), 0), Optional.of(credentials), console.verbose());
  }

  @Override
  public void allowPrograms(List<Command> commands) {
    programs = true;
  }

  @Override
  public boolean sharesFiles() {
    return true;
  }

  @Override
  public void launch(InetSocketAddress orchestrator, int count, Path folder, WorldSource unused)
      throws IOException {
    Path keys = folder.resolve("credentials.pem");
    credentials.write(keys);
    for (int number = 1; number <= count; number++) {
      console.stopIfInterrupted();
      String name = "namespace " + number;
      start(
          number,
          name,
          new LaunchedNode.Arguments(
                  LaunchedNode.Home.NAMESPACE,
                  orchestrator,
                  keys.toString(),
                  folder.toString(),
                  name,
                  console.verbose())
              .with("programs", programs)
              .list());
    }
  }

  @Override
  public void check() throws IOException {
    for (Started node : nodes) {
      if (!node.process().isAlive() && !node.reader().isAlive()) {
        throw node.output().earlyEnd();
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (Started node : nodes) {
      node.process().getOutputStream().close();
    }
    for (Started node : nodes) {
      node.process()
          .onExit()
          .completeOnTimeout(node.process(), ENDING.toSeconds(), TimeUnit.SECONDS)
          .join()
          .destroyForcibly();
    }
    for (Started node : nodes) {
      new Deadline("the killed node with process ID " + node.process().pid(), Subprocesses.QUICK)
          .await(node.process().onExit());
    }
  }

  private void start(int number, String name, List<String> arguments) throws IOException {
    Process process =
        new ProcessBuilder(
                Namespaces.nested()
                    .enter(
                        SET_UP,
                        Subprocesses.java(List.of(), LaunchedNode.class.getName(), arguments)))
            .redirectErrorStream(true)
            .start();
    try {
      connect(number, name, process);
    } catch (IOException e) {
      process.destroyForcibly();
      throw e;
    }
    BufferedReader printed = process.inputReader(UTF_8);
    NodeOutput output = new NodeOutput(name, console);
    nodes.add(
        new Started(
            process, output, Subprocesses.inBackground(() -> printed.lines().forEach(output))));
  }

  private static void connect(int number, String name, Process process) throws IOException {
    String pid = expect("\\d+", name, process);
    ip("link add name node" + number + " type veth peer name eth0 netns " + pid);
    ip("link set node" + number + " master " + BRIDGE + " up");
    process.getOutputStream().write((address(number) + "/16\n").getBytes(UTF_8));
    process.getOutputStream().flush();
    expect("", name, process);
  }

  /**
   * Reads the script's output up to a line that matches. If the process ends first, its last line
   * is given as the cause.
   */
  private static String expect(String regex, String name, Process process) throws IOException {
    String line = "unshare ended without a word";
    do {
      String last = line;
      line =
          Namespaces.awaitLine(process, name)
              .orElseThrow(() -> new IOException("cannot make " + name + ": " + last));
    } while (!line.matches(regex));
    return line;
  }

  private static String address(int node) {
    return "10.0." + (node + 1) / 256 + "." + (node + 1) % 256;
  }

  private static void ip(String command) throws IOException {
    try {
      Subprocesses.run(
          Stream.concat(Stream.of(Namespaces.ip()), Stream.of(command.split(" ", -1))).toList());
    } catch (NoAnswerException e) {
      throw e;
    } catch (IOException e) {
      throw new IOException(
          "'ip "
              + command
              + "' failed: "
              + e.getMessage()
              + "; as root, try 'modprobe -a bridge veth'",
          e);
    }
  }
}
