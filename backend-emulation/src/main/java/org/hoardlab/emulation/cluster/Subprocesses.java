package org.hoardlab.emulation.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoardlab.link.Deadline;
import org.hoardlab.programs.linux.Executables;

/**
 * Finds and runs other programs, and more JVMs like this one. No shell ever reads their arguments.
 */
public final class Subprocesses {
  /** The timeout for a program that should end at once. */
  public static final Duration QUICK = Duration.ofSeconds(30);

  /**
   * Matches the options of JVM agents such as a debugger, whose ports and files another JVM cannot
   * share.
   */
  private static final Pattern AGENT =
      Pattern.compile("-(agentlib|agentpath|javaagent|Xrun|Dcom\\.sun\\.management\\.)");

  private Subprocesses() {}

  public static String require(String name, String debianPackage) {
    return Executables.find(name)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    name + " was not found; install the package " + debianPackage))
        .toString();
  }

  /**
   * Runs the command and returns its output. If the command fails, the output becomes the
   * exception's message.
   */
  public static String run(List<String> command) throws IOException {
    return run(command, new Deadline("'" + String.join(" ", command) + "'", QUICK));
  }

  /**
   * Like {@link #run(List)}, for a command that needs a longer timeout or a clearer name in errors.
   */
  public static String run(List<String> command, Deadline deadline) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.start();
    process.getOutputStream().close();
    return deadline.call(
        process,
        () -> {
          String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
          if (process.onExit().join().exitValue() != 0) {
            throw new IOException(output.isEmpty() ? command.get(0) + " failed" : output);
          }
          return output;
        });
  }

  /**
   * The command line that runs the class in a new JVM, with this JVM's options and the given
   * options.
   */
  public static List<String> java(List<String> options, String mainClass, List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(jvmOptions());
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass));
    command.addAll(arguments);
    return command;
  }

  /** This JVM's options, except the options of JVM agents. */
  public static List<String> jvmOptions() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-") && !AGENT.matcher(option).lookingAt())
        .toList();
  }

  /** The {@link #jvmOptions} that contain no path, and so are valid on another host. */
  public static List<String> portableJvmOptions() {
    return jvmOptions().stream()
        .filter(option -> !option.contains("/") || option.startsWith("--add-"))
        .toList();
  }

  /** This host's name, found without a DNS query; empty if unknown. */
  public static String hostName() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException notLinux) {
      return Stream.of("COMPUTERNAME", "HOSTNAME")
          .map(System::getenv)
          .filter(Objects::nonNull)
          .findFirst()
          .orElse("");
    }
  }

  public static List<Path> classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> !entry.isEmpty())
        .map(Path::of)
        .filter(Files::exists)
        .toList();
  }

  public interface Work {
    void run() throws IOException;
  }

  /** Runs the work on a daemon thread, which ends silently when its stream or socket is closed. */
  public static Thread inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException | UncheckedIOException closed) {
                // Closing the stream is how the work is stopped, so this is no failure.
              }
            },
            "hoardlab-hosts");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Runs the action when the parent process closes this process's standard input, or dies. */
  public static void whenInputCloses(Runnable action) {
    inBackground(
        () -> {
          try {
            System.in.transferTo(OutputStream.nullOutputStream());
          } finally {
            action.run();
          }
        });
  }
}
