package org.hoardlab.link.netem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A running {@code ip} or {@code tc} that reads commands from its input, so that none needs a new
 * process or a shell. It stops at the first that fails.
 */
final class Batch implements Closeable {
  private static final Pattern FAILED_LINE = Pattern.compile("Command failed -:(\\d+)");

  private final String tool;
  private final Process process;
  private final Writer input;
  private final BufferedReader output;
  private int linesSent;
  private @Nullable String failure;

  Batch(String tool, String... options) throws IOException {
    this.tool = tool;
    List<String> command = new ArrayList<>(List.of(locate(tool).orElse(tool)));
    command.addAll(List.of(options));
    command.addAll(List.of("-batch", "-"));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    process = builder.start();
    input = process.outputWriter(UTF_8);
    output = process.inputReader(UTF_8);
  }

  /** Runs the commands in a process of their own, and returns what they print. */
  static List<String> run(String tool, List<String> commands, String... options)
      throws IOException {
    try (Batch batch = new Batch(tool, options)) {
      batch.write(commands);
      batch.input.close();
      List<String> printed = batch.output.lines().toList();
      if (batch.process.onExit().join().exitValue() != 0) {
        throw batch.fail(commands, printed);
      }
      return printed;
    }
  }

  /** Runs the commands, the last of which prints the marker, and returns what comes before that. */
  synchronized List<String> runUntil(String marker, List<String> commands) throws IOException {
    if (failure != null) {
      throw new IOException(failure);
    }
    write(commands);
    List<String> printed = new ArrayList<>();
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.contains(marker)) {
        linesSent += commands.size();
        return printed;
      }
      printed.add(line);
    }
    throw fail(commands, printed);
  }

  @Override
  public void close() {
    process.destroy();
  }

  private void write(List<String> commands) throws IOException {
    input.write(String.join("\n", commands) + "\n");
    input.flush();
  }

  private IOException fail(List<String> commands, List<String> printed) {
    List<String> lines =
        printed.stream().filter(line -> !line.isBlank() && !line.matches("\\s.*")).toList();
    String said = String.join(" ", lines);
    Matcher number = FAILED_LINE.matcher(said);
    failure = tool + " stopped: " + said;
    if (number.find()) {
      String command = commands.get(Integer.parseInt(number.group(1)) - linesSent - 1);
      String cause = said.substring(0, number.start()).strip().replaceFirst("\\.$", "");
      failure = "'" + tool + " " + command + "' failed: " + cause;
    }
    return new IOException(failure);
  }

  static boolean isInstalled(String tool) {
    return locate(tool).isPresent();
  }

  /** Users other than root often lack the sbin folders in their path. */
  private static Optional<String> locate(String tool) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "") + ":/usr/sbin:/sbin";
    return Stream.of(path.split(":", -1))
        .filter(folder -> folder.startsWith("/"))
        .map(folder -> Path.of(folder, tool))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst();
  }
}
