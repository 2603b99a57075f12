package org.hoardlab.programs.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hoardlab.programs.linux.Libc.C;

import com.sun.jna.LastErrorException;
import com.sun.jna.StringArray;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Acquires the capabilities to create namespaces, and explains why a host cannot run programs. */
public final class Privileges {
  /** The tools that start a program; util-linux has the first four. */
  public static final List<String> TOOLS =
      List.of("setpriv", "setsid", "nsenter", "unshare", "sh", "nice", "chrt", "sleep");

  private static final long CAP_NET_ADMIN = 1L << 12;
  private static final long CAP_SYS_ADMIN = 1L << 21;
  private static final String ENTERED = "hoardlab.user-namespace";

  private Privileges() {}

  /**
   * Re-executes this process in a user namespace, unless it is privileged already. Re-execution is
   * needed because only a single-threaded process can enter a user namespace. The process ID, the
   * user ID and the standard streams are kept. If no user namespace is possible, this method
   * returns, and {@link #require} gives the reason.
   */
  public static void acquire() {
    boolean ownJvm = System.getProperty("sun.java.command", "").startsWith("org.hoardlab.");
    if (!ownJvm
        || Boolean.getBoolean(ENTERED)
        || !isLinux()
        || isPrivileged()
        || obstacle().isPresent()) {
      return;
    }
    try {
      // Latin-1 passes the arguments on byte for byte.
      String[] own = Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1);
      List<String> command = new ArrayList<>(inUserNamespace());
      command.addAll(
          List.of(Path.of("/proc/self/exe").toRealPath().toString(), "-D" + ENTERED + "=true"));
      command.addAll(List.of(own).subList(1, own.length - 1));
      C.execv(command.get(0), new StringArray(command.toArray(String[]::new), ISO_8859_1.name()));
    } catch (IOException | LastErrorException e) {
      throw new IllegalStateException("cannot enter a user namespace: " + e.getMessage(), e);
    }
  }

  /** Throws with the remedy, unless this process can run programs as it is. */
  public static void require() {
    Optional<String> obstacle = obstacle();
    if (obstacle.isPresent() || !isPrivileged()) {
      throw new IllegalStateException(
          obstacle.orElse(
              "programs need a user namespace; start this JVM by the hoardlab command"));
    }
  }

  /** Why this host cannot run programs for this user, with the remedy. */
  public static Optional<String> obstacle() {
    if (!isLinux()) {
      return Optional.of(
          "programs need Linux, and this is "
              + System.getProperty("os.name")
              + "; use a Linux virtual machine, or point a browser at a device's proxy (see docs/running.md)");
    }
    return tunObstacle()
        .or(
            () ->
                TOOLS.stream()
                    .filter(tool -> Executables.find(tool).isEmpty())
                    .findFirst()
                    .map(tool -> tool + " was not found; install util-linux and coreutils"))
        .or(() -> isPrivileged() ? Optional.empty() : userNamespaceObstacle());
  }

  /** Whether this process may make namespaces and interfaces. */
  public static boolean isPrivileged() {
    long needed = CAP_NET_ADMIN | CAP_SYS_ADMIN;
    try {
      return Files.readAllLines(Path.of("/proc/self/status"), ISO_8859_1).stream()
          .filter(line -> line.startsWith("CapEff:"))
          .anyMatch(
              line -> (Long.parseUnsignedLong(line.substring(7).strip(), 16) & needed) == needed);
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * The command prefix that restores the user's own IDs for a program, and drops this process's
   * capabilities. The prefix is empty unless this process is in a user namespace that maps a single
   * ID.
   */
  static List<String> asUser() throws IOException {
    List<String> users =
        List.of(Files.readString(Path.of("/proc/self/uid_map")).strip().split("\\s+"));
    List<String> groups =
        List.of(Files.readString(Path.of("/proc/self/gid_map")).strip().split("\\s+"));
    return users.size() == 3 && users.get(2).equals("1")
        ? List.of(
            Executables.require("unshare"),
            "--map-user=" + users.get(1),
            "--map-group=" + groups.get(1),
            "--")
        : List.of();
  }

  private static boolean isLinux() {
    return System.getProperty("os.name").equals("Linux");
  }

  private static Optional<String> tunObstacle() {
    if (!Files.exists(Tun.DEVICE)) {
      return Optional.of(
          "there is no "
              + Tun.DEVICE
              + "; as root, run 'modprobe tun', or give a container --device /dev/net/tun");
    }
    try {
      new RandomAccessFile(Tun.DEVICE.toFile(), "rw").close();
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(
          "cannot open "
              + e.getMessage()
              + "; as root, run 'modprobe tun' and 'chmod 666 /dev/net/tun', or give a container --device /dev/net/tun");
    }
  }

  private static Optional<String> userNamespaceObstacle() {
    List<String> probe = new ArrayList<>(inUserNamespace());
    probe.addAll(
        List.of(
            Executables.require("unshare"), "--net", "--mount", Executables.require("sleep"), "0"));
    return Executables.failureOf(probe)
        .map(
            cause ->
                "user namespaces are restricted here ("
                    + cause
                    + "); on Ubuntu, run 'sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0';"
                    + " elsewhere, raise the sysctl user.max_user_namespaces;"
                    + " give a container --cap-add NET_ADMIN --cap-add SYS_ADMIN; or run as root");
  }

  private static List<String> inUserNamespace() {
    return List.of(Executables.require("unshare"), "--map-current-user", "--keep-caps", "--");
  }
}
