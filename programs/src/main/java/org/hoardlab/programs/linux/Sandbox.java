package org.hoardlab.programs.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hoardlab.programs.linux.Libc.C;

import com.sun.jna.NativeLong;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.hoardlab.scenario.Command;

/**
 * Starts commands in network namespaces. Each has a PID namespace of its own, whose init dies with
 * this process, so that none of its children outlives a run. They see the host's files, except for
 * those that name hosts.
 */
public final class Sandbox implements Closeable {
  private static final long MS_BIND = 0x1000;
  private static final long MS_RECURSIVE_SLAVE = 0x84000;
  private static final int MNT_DETACH = 2;

  /** A folder that every host has, and that no thread needs while it is briefly covered. */
  private static final String SCRATCH = "/sys";

  /** The name service cache would answer with the host's own names. */
  private static final String NAME_CACHE = "/var/run/nscd";

  /** The launcher keeps the user's LC_ALL here if it has to replace it. */
  private static final String USERS_LOCALE = "HOARDLAB_USERS_LC_ALL";

  private static final int CROWD = 16;

  private final Namespace mounts;
  private final List<String> asUser = Privileges.asUser();
  private final List<String> pidNamespace =
      new ArrayList<>(List.of(Executables.require("unshare"), "--pid", "--fork", "--kill-child"));

  /** The kernel kills a child when the thread that started it ends, so one thread starts all. */
  private final ExecutorService parent =
      Executors.newSingleThreadExecutor(task -> Threads.daemon("hoardlab-programs", task));

  /** Makes one in which those files, where they exist, have that content. */
  public Sandbox(Map<Path, String> files) throws IOException {
    mounts = new Namespace(Namespace.Kind.MNT, () -> replace(files));
    // Within a container that hides parts of /proc, a user may mount no new one.
    List<String> probe = new ArrayList<>(pidNamespace);
    probe.addAll(List.of("--mount-proc", Executables.require("sleep"), "0"));
    if (Executables.failureOf(probe).isEmpty()) {
      pidNamespace.add("--mount-proc");
    }
  }

  /**
   * Describes the process for a command.
   *
   * @param init the script of its process 1, which gets the command as its arguments
   * @param wrapper the tool, with its arguments, that sets its session or its priority
   */
  ProcessBuilder describe(
      NetworkStack network,
      Command command,
      Map<String, String> variables,
      String init,
      List<String> wrapper) {
    ProcessBuilder builder = new ProcessBuilder();
    Map<String, String> environment = builder.environment();
    environment.putAll(variables);
    Optional.ofNullable(environment.remove(USERS_LOCALE))
        .ifPresent(
            locale ->
                environment.compute("LC_ALL", (name, own) -> locale.isEmpty() ? null : locale));

    String shell = Executables.require("sh");
    List<String> line =
        new ArrayList<>(List.of(Executables.require("setpriv"), "--pdeathsig=KILL"));
    line.addAll(wrapper);
    line.addAll(
        List.of(
            Executables.require("nsenter"),
            "--net=" + network.namespace().path(),
            "--mount=" + mounts.path()));
    line.addAll(pidNamespace);
    line.addAll(List.of("--wd=" + command.folder(), shell, "-c", init, "hoardlab-init"));
    line.addAll(asUser);
    line.addAll(List.of(shell, "-c", command.text()));
    return builder.command(line);
  }

  /** The wrapper that takes a job from this process's terminal, and so from its Ctrl-C. */
  public static List<String> ownSession() {
    return List.of(Executables.require("setsid"));
  }

  /**
   * The wrapper for each of that many jobs. This process must stay on time even if they all start
   * at once. So together they weigh as much as two of its threads, where each step of nice is a
   * factor of 1.25. A crowd gets SCHED_IDLE, whose tasks give way as soon as another wakes. They
   * stay in this session, since the scheduler ignores priorities between sessions.
   */
  public static List<String> oneOf(long jobs) {
    long nice = Math.round(Math.log(Math.max(1, (double) jobs / 2)) / Math.log(1.25));
    return jobs > CROWD
        ? List.of(Executables.require("chrt"), "--idle", "0")
        : List.of(Executables.require("nice"), "-n", Long.toString(nice));
  }

  CompletableFuture<Process> start(ProcessBuilder builder) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return builder.start();
          } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
          }
        },
        parent);
  }

  /** Sends the signal to all that run in a process's PID namespace, without waiting. */
  void signal(Process process, int signal) {
    parent.execute(() -> process.descendants().forEach(each -> C.kill((int) each.pid(), signal)));
  }

  /** Kills whatever still runs. */
  @Override
  public void close() {
    parent.shutdown();
    mounts.close();
  }

  /** The files live on a tmpfs that is mounted nowhere, so nothing is written to a disk. */
  private static boolean replace(Map<Path, String> files) throws IOException {
    C.mount("none", "/", "none", new NativeLong(MS_RECURSIVE_SLAVE), "");
    C.mount("none", SCRATCH, "tmpfs", new NativeLong(0), "");
    for (Map.Entry<Path, String> file : files.entrySet()) {
      if (Files.exists(file.getKey())) {
        Path copy = Path.of(SCRATCH).resolve(file.getKey().getFileName());
        Files.writeString(copy, file.getValue(), ISO_8859_1);
        Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rw-r--r--"));
        C.mount(copy.toString(), file.getKey().toString(), "none", new NativeLong(MS_BIND), "");
      }
    }
    C.umount2(SCRATCH, MNT_DETACH);
    if (Files.isDirectory(Path.of(NAME_CACHE))) {
      C.mount("none", NAME_CACHE, "tmpfs", new NativeLong(0), "");
    }
    return true;
  }
}
