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

  /** Options for agents such as a debugger, whose ports and files are this JVM's own. */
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

  /** Returns what the command prints, and throws that if it fails. */
  public static String run(List<String> command) throws IOException {
    return run(command, new Deadline("'" + String.join(" ", command) + "'", QUICK));
  }

  /** The same, for a command that takes longer or needs a better name. */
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

  /** The command that runs that class with this JVM's options and more. */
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

  /** All the options of this JVM but those for agents. */
  public static List<String> jvmOptions() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-") && !AGENT.matcher(option).lookingAt())
        .toList();
  }

  /** Those of them that mean the same on another host, as they name no path. */
  public static List<String> portableJvmOptions() {
    return jvmOptions().stream()
        .filter(option -> !option.contains("/") || option.startsWith("--add-"))
        .toList();
  }

  /** This host's name, found without asking a name server; or nothing. */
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

  /** The work ends quietly when its stream or socket is closed under it. */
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

  /** Acts when the parent closes this process's input, which it also does by dying. */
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
