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
 * Starts commands in network namespaces. Each command has its own PID namespace, whose init dies
 * with this process, so that no child process outlives a run. Commands see the host's files, except
 * the files that configure name resolution.
 */
public final class Sandbox implements Closeable {
  private static final long MS_BIND = 0x1000;
  private static final long MS_RECURSIVE_SLAVE = 0x84000;
  private static final int MNT_DETACH = 2;

  /**
   * A temporary mount point that every host has, and that no thread needs while the mount hides it.
   */
  private static final String SCRATCH = "/sys";

  /** The name service cache would answer with the host's own names. */
  private static final String NAME_CACHE = "/var/run/nscd";

  /**
   * The variable in which the launcher script saves the user's LC_ALL, if the script overrides
   * LC_ALL.
   */
  private static final String USERS_LOCALE = "HOARDLAB_USERS_LC_ALL";

  private static final int MOST_NICED_JOBS = 16;

  private final Namespace mounts;
  private final List<String> asUser = Privileges.asUser();
  private final List<String> pidNamespace =
      new ArrayList<>(List.of(Executables.require("unshare"), "--pid", "--fork", "--kill-child"));

  /** The kernel kills a child when the thread that started it ends, so one thread starts all. */
  private final ExecutorService parent =
      Executors.newSingleThreadExecutor(task -> Threads.daemon("hoardlab-programs", task));

  /**
   * Creates a sandbox in which each given file, if it exists on the host, has the given content.
   */
  public Sandbox(Map<Path, String> files) throws IOException {
    mounts = new Namespace(Namespace.Kind.MNT, () -> replace(files));
    // Within a container that hides parts of /proc, a user may not mount a new /proc.
    List<String> probe = new ArrayList<>(pidNamespace);
    probe.addAll(List.of("--mount-proc", Executables.require("sleep"), "0"));
    if (Executables.failureOf(probe).isEmpty()) {
      pidNamespace.add("--mount-proc");
    }
  }

  /**
   * Describes the process for a command.
   *
   * @param init the script that runs as PID 1, which gets the command as its arguments
   * @param wrapper the tool, with its arguments, that sets the command's session or priority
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

  /** The wrapper that detaches a job from this process's terminal, and so from Ctrl-C. */
  public static List<String> ownSession() {
    return List.of(Executables.require("setsid"));
  }

  /**
   * The wrapper that lowers the priority of each of that many jobs, so that this process stays on
   * time even if all jobs start at once. Together the jobs get the scheduler weight of two normal
   * threads; each nice level is a factor of 1.25. More than {@link #MOST_NICED_JOBS} jobs get
   * SCHED_IDLE, which yields as soon as another task wakes. The jobs stay in this session, since
   * the scheduler ignores priorities between sessions.
   */
  public static List<String> oneOf(long jobs) {
    long nice = Math.round(Math.log(Math.max(1, (double) jobs / 2)) / Math.log(1.25));
    return jobs > MOST_NICED_JOBS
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

  /** Sends the signal to all processes in the given process's PID namespace, without waiting. */
  void signal(Process process, int signal) {
    parent.execute(() -> process.descendants().forEach(each -> C.kill((int) each.pid(), signal)));
  }

  /** Kills whatever still runs. */
  @Override
  public void close() {
    parent.shutdown();
    mounts.close();
  }

  /**
   * Bind-mounts the replacement files from a tmpfs that is then detached, so nothing is written to
   * disk.
   */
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
