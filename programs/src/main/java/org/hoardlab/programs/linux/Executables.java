package org.hoardlab.programs.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.link.Deadline;

/** Finds other programs as a shell would. */
public final class Executables {
  private Executables() {}

  /** Users other than root often lack the sbin folders in their path. */
  public static Optional<Path> find(String name) {
    String path =
        Objects.requireNonNullElse(System.getenv("PATH"), "") + ":/usr/sbin:/sbin:/usr/bin:/bin";
    return Stream.of(path.split(":", -1))
        .filter(folder -> folder.startsWith("/"))
        .map(folder -> Path.of(folder, name))
        .filter(file -> Files.isExecutable(file) && !Files.isDirectory(file))
        .findFirst();
  }

  static String require(String name) {
    return find(name)
        .orElseThrow(() -> new IllegalStateException(name + " was not found"))
        .toString();
  }

  /** Runs a command that ends at once, and returns what it printed if it failed. */
  static Optional<String> failureOf(List<String> command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      return new Deadline(command.get(0), Duration.ofSeconds(30))
          .call(
              process,
              () -> {
                String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
                return process.onExit().join().exitValue() == 0
                    ? Optional.empty()
                    : Optional.of(output);
              });
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }
}
