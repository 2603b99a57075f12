package org.hoardlab.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs a shell script as root under a kernel that has netem: Debian's {@code user-mode-linux},
 * which is an ordinary process. The script sees this machine's files read-only, and no network but
 * its own.
 */
public final class UserModeLinux {
  private static final Path KERNEL = Path.of("/usr/bin/linux.uml");
  private static final String INIT =
      """
      #!/bin/bash
      export PATH=%1$s:/usr/sbin:/usr/bin:/sbin:/bin HOME=/run TMPDIR=/run LANG=C.UTF-8
      mount -t proc proc /proc
      mount -t sysfs sysfs /sys
      mount -t tmpfs tmpfs /run
      mount -t hostfs -o %2$s none %2$s
      mount -t hostfs -o %3$s none %3$s
      ln -s /proc/self/fd /dev/fd
      mkdir -p /run/uml/lib
      ln -s /usr/lib/uml/modules /run/uml/lib/modules
      {
        modprobe -d /run/uml -a ipv6 veth ifb bridge sch_netem sch_htb sch_tbf sch_ingress \\
          cls_u32 cls_flower act_mirred act_gact &&
          ip link set lo up && cd %3$s && bash %2$s/script
        echo $? >%2$s/status
      } >%2$s/output 2>&1
      sync
      echo o >/proc/sysrq-trigger
      sleep 5
      """;

  /** How a script ended, and what it wrote to standard output and standard error. */
  public record Result(int status, String output) {}

  private UserModeLinux() {}

  public static boolean isInstalled() {
    return Files.isExecutable(KERNEL);
  }

  /** The shell command that runs a class's {@code main} with this JVM's class path. */
  public static String java(Class<?> main, String... arguments) {
    return Stream.concat(
            Stream.of(
                "java",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=/run",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()),
            Stream.of(arguments))
        .map(UserModeLinux::quote)
        .collect(Collectors.joining(" "));
  }

  /** Makes any text one word of a script. */
  public static String quote(Object text) {
    return "'" + text.toString().replace("'", "'\\''") + "'";
  }

  /**
   * Boots, runs the script and powers off.
   *
   * @param folder where the script starts; besides {@code /run}, the only place it can write
   */
  public static Result run(Path folder, Duration limit, String script)
      throws IOException, InterruptedException {
    // The kernel's command line cannot hold a path with spaces, which the folder's may be.
    Path own = Files.createTempDirectory("hoardlab-uml");
    try {
      Path jdk = Path.of(System.getProperty("java.home"), "bin");
      Files.writeString(own.resolve("script"), script);
      Files.writeString(own.resolve("output"), "");
      Files.writeString(
          own.resolve("init"),
          INIT.formatted(quote(jdk), quote(own), quote(folder.toAbsolutePath())));
      Files.setPosixFilePermissions(
          own.resolve("init"), PosixFilePermissions.fromString("rwx------"));
      boot(own, limit);
      String output = new String(Files.readAllBytes(own.resolve("output")), UTF_8);
      if (!Files.exists(own.resolve("status"))) {
        String console = new String(Files.readAllBytes(own.resolve("console")), UTF_8);
        throw new IOException("the script did not end within " + limit + ":\n" + output + console);
      }
      return new Result(Integer.parseInt(Files.readString(own.resolve("status")).strip()), output);
    } finally {
      try (Stream<Path> files = Files.walk(own)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static String lastAllowedCore() throws IOException {
    return Files.readString(Path.of("/proc/self/status"))
        .replaceFirst("(?s).*Cpus_allowed_list:[^\\n]*?(\\d+)\\n.*", "$1");
  }

  private static void boot(Path own, Duration limit) throws IOException, InterruptedException {
    // When it stops, the kernel signals its whole process group, so it gets one of its own. It
    // takes
    // turns with its processes at each system call, which is several times quicker on one core.
    Process kernel =
        new ProcessBuilder(
                "setsid",
                "--wait",
                "taskset",
                "--cpu-list",
                lastAllowedCore(),
                KERNEL.toString(),
                "mem=2G",
                "rootfstype=hostfs",
                "rootflags=/",
                "ro",
                "quiet",
                "uml_dir=" + own,
                "init=" + own.resolve("init"),
                "con=null",
                "con0=null,fd:1")
            .redirectErrorStream(true)
            .redirectOutput(own.resolve("console").toFile())
            .start();
    try {
      kernel.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
    } finally {
      kernel.descendants().forEach(ProcessHandle::destroyForcibly);
      kernel.destroyForcibly().waitFor();
    }
  }
}
