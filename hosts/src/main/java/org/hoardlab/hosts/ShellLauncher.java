package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.NodeLauncher;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.emulation.node.WorldSource;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.scenario.Command;

/**
 * Starts nodes on other hosts by a {@link RemoteShell}. Each node gets this build, the credentials
 * and its options as an archive on its input, so no text of the user's is ever read by a shell. A
 * node exits when its input closes.
 */
public final class ShellLauncher implements NodeLauncher {
  private static final String CREDENTIALS = "credentials.pem";
  private static final Duration ENDING = Duration.ofSeconds(25);

  /**
   * By default, sshd starts to drop connections once ten logins are pending, which can happen at a
   * jump host.
   */
  private static final int MOST_LOGINS = 5;

  /** A login that takes longer than this no longer counts against {@link #MOST_LOGINS}. */
  private static final Duration LOGIN = Duration.ofSeconds(20);

  private static final String LOGGED_IN = "hoardlab-logged-in";

  /**
   * The remote script, as a format string that takes the archive's size. The script prefers a Java
   * at the same path as on this host.
   */
  private static final String SCRIPT =
      String.join(
          "; ",
          "echo " + LOGGED_IN,
          "d=$(mktemp -d \"${TMPDIR:-/tmp}/hoardlab-XXXXXXXX\") || exit 1",
          "trap \"cd /; rm -rf \\\"\\$d\\\"\" EXIT",
          "trap \"exit 1\" HUP INT TERM PIPE",
          "cd \"$d\" && head -c %d | tar xf - || exit 1",
          "j=$(cat java)",
          "[ -x \"$j\" ] || j=${JAVA_HOME:+$JAVA_HOME/bin/}java",
          "\"$j\" @options");

  private record Started(
      Process process, NodeOutput output, Thread reader, CompletableFuture<Void> login) {}

  private final RemoteShell shell;
  private final Member.Settings settings;
  private final Duration joinTimeout;
  private final Console console;
  private final List<String> hosts;
  private final List<Started> nodes = new CopyOnWriteArrayList<>();
  private final Set<Started> reported = ConcurrentHashMap.newKeySet();

  private boolean programs;

  /** The nodes get the credentials and the ports of the settings. */
  public ShellLauncher(
      RemoteShell shell, Member.Settings settings, Duration joinTimeout, Console console) {
    this.shell = shell;
    this.settings = settings;
    this.joinTimeout = joinTimeout;
    this.console = console;
    hosts = new ArrayList<>(shell.hosts());
  }

  @Override
  public Member.Settings memberSettings() {
    return settings;
  }

  @Override
  public int hosts() {
    return hosts.size();
  }

  @Override
  public boolean reserve(Set<String> names) {
    for (String name : names) {
      if (!hosts.contains(name)) {
        throw new BadInputException(
            "cluster.place",
            Problem.quote(name) + " is none of the hosts, which are " + String.join(", ", hosts));
      }
    }
    hosts.sort(Comparator.comparing(host -> !names.contains(host)));
    return true;
  }

  @Override
  public void allowPrograms(List<Command> commands) {
    programs = true;
  }

  /** With fewer hosts than nodes, the nodes are assigned to the hosts round-robin. */
  @Override
  public void launch(InetSocketAddress orchestrator, int count, Path folder, WorldSource unused)
      throws IOException {
    settings.credentials().orElseThrow().write(folder.resolve(CREDENTIALS));
    List<String> places =
        IntStream.range(0, count).mapToObj(node -> hosts.get(node % hosts.size())).toList();
    for (int node = 0; node < count; node++) {
      if (nodes.size() >= MOST_LOGINS) {
        nodes.get(nodes.size() - MOST_LOGINS).login.join();
      }
      console.stopIfInterrupted();
      String host = places.get(node);
      int before = Collections.frequency(places.subList(0, node), host);
      String name = before == 0 ? host : host + "#" + (before + 1);
      start(
          host,
          name,
          folder,
          new LaunchedNode.Arguments(
                  LaunchedNode.Home.HOST, orchestrator, CREDENTIALS, ".", name, console.verbose())
              .with("programs", programs)
              .with("ports", settings.ports())
              .with("sharing", Collections.frequency(places, host)));
    }
  }

  @Override
  public Duration joinTimeout() {
    return joinTimeout;
  }

  @Override
  public String advice() {
    return "each host needs Java 17 or later, and must reach every other and "
        + settings.advertised().getAddress().getHostAddress()
        + " on the --ports";
  }

  @Override
  public void joined(String node) {
    console.tell().accept("Joined: " + node);
  }

  @Override
  public void check() throws IOException {
    for (Started node : nodes) {
      if (!node.process.isAlive() && !node.reader.isAlive() && reported.add(node)) {
        throw node.output.earlyEnd();
      }
    }
  }

  @Override
  public void close() {
    // Close in the background: closing waits for a pending write, which a hung host never
    // completes.
    nodes.forEach(node -> Subprocesses.inBackground(node.process.getOutputStream()::close));
    CompletableFuture.allOf(
            nodes.stream().map(node -> node.process.onExit()).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, ENDING.toSeconds(), TimeUnit.SECONDS)
        .join();
    nodes.forEach(node -> node.process.destroyForcibly());
  }

  private void start(String host, String name, Path folder, LaunchedNode.Arguments arguments)
      throws IOException {
    Path own = Files.createDirectory(folder.resolve("launch-" + nodes.size()));
    Files.writeString(
        own.resolve("java"), Path.of(System.getProperty("java.home"), "bin", "java").toString());
    List<String> options = new ArrayList<>(Subprocesses.portableJvmOptions());
    options.addAll(List.of("-cp", TarWriter.classPathAt("lib"), LaunchedNode.class.getName()));
    options.addAll(arguments.list());
    Files.write(
        own.resolve("options"),
        options.stream()
            .map(option -> '"' + option.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
            .toList());
    CountingOutputStream size = new CountingOutputStream(OutputStream.nullOutputStream());
    pack(size, folder, own);

    Process process =
        new ProcessBuilder(shell.command(host, SCRIPT.formatted(size.getByteCount())))
            .redirectErrorStream(true)
            .start();
    NodeOutput output = new NodeOutput("host " + Problem.quote(name), console);
    CompletableFuture<Void> login =
        new CompletableFuture<Void>().completeOnTimeout(null, LOGIN.toSeconds(), TimeUnit.SECONDS);
    Thread reader =
        Subprocesses.inBackground(
            () -> {
              process
                  .inputReader(UTF_8)
                  .lines()
                  .forEach(
                      line -> {
                        if (line.endsWith(LOGGED_IN)) {
                          login.complete(null);
                        } else {
                          output.accept(line);
                        }
                      });
              login.complete(null);
            });
    nodes.add(new Started(process, output, reader, login));
    Subprocesses.inBackground(() -> pack(process.getOutputStream(), folder, own));
  }

  private static void pack(OutputStream out, Path folder, Path own) throws IOException {
    try (TarWriter archive = new TarWriter(CloseShieldOutputStream.wrap(out))) {
      archive.addClassPath("lib");
      archive.add(CREDENTIALS, folder.resolve(CREDENTIALS));
      archive.add("java", own.resolve("java"));
      archive.add("options", own.resolve("options"));
    }
    out.flush();
  }
}
