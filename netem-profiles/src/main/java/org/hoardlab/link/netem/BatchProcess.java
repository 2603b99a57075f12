package org.hoardlab.link.netem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoardlab.link.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * A running {@code ip} or {@code tc} that reads commands from its input, so that no command needs a
 * new process or a shell. The process exits at the first failed command, and is killed if it does
 * not answer.
 */
final class BatchProcess implements Closeable {
  private static final Pattern FAILED_LINE = Pattern.compile("Command failed -:(\\d+)");

  private static final Duration LIMIT = Duration.ofSeconds(30);

  private final String tool;
  private final Duration limit;
  private final Process process;
  private final Writer input;
  private final BufferedReader output;
  private int linesSent;
  private @Nullable String failure;

  BatchProcess(String tool, String... options) throws IOException {
    this(tool, LIMIT, options);
  }

  BatchProcess(String tool, Duration limit, String... options) throws IOException {
    this.limit = limit;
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
    try (BatchProcess batch = new BatchProcess(tool, options)) {
      return batch.runLast(commands);
    }
  }

  /** Runs the commands, waits for the program to end, and returns what they print. */
  List<String> runLast(List<String> commands) throws IOException {
    return inTime(
        commands,
        () -> {
          write(commands);
          input.close();
          List<String> printed = output.lines().toList();
          if (process.onExit().join().exitValue() != 0) {
            throw fail(commands, printed);
          }
          return printed;
        });
  }

  /**
   * Runs the commands, and returns their output up to the marker. The last command must print the
   * marker and flush the output.
   */
  synchronized List<String> runUntil(String marker, List<String> commands) throws IOException {
    if (failure != null) {
      throw new IOException(failure);
    }
    return inTime(
        commands,
        () -> {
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
        });
  }

  /**
   * Kills the process without closing its streams first, since another thread may be blocked on
   * them.
   */
  @Override
  public void close() {
    process.toHandle().destroyForcibly();
  }

  private List<String> inTime(List<String> commands, Deadline.Call<List<String>> call)
      throws IOException {
    try {
      return new Deadline("'" + tool + " " + commands.get(0) + "'", limit).call(process, call);
    } catch (IOException e) {
      failure = e.getMessage();
      throw e;
    }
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
    String message = tool + " stopped: " + said;
    if (number.find()) {
      String command = commands.get(Integer.parseInt(number.group(1)) - linesSent - 1);
      String cause = said.substring(0, number.start()).strip().replaceFirst("\\.$", "");
      message = "'" + tool + " " + command + "' failed: " + cause;
    }
    return new IOException(message);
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
