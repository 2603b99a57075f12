package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.testing.Await;

/** A command that runs in a {@link Lab}. */
final class Job {
  /** Only what hangs takes this long, however busy the machine. */
  private static final Duration LIMIT = Duration.ofMinutes(10);

  private final Path out;
  private final Path err;
  private final Process process;

  Job(ProcessBuilder builder, Path stem) throws IOException {
    out = Path.of(stem + ".out");
    err = Path.of(stem + ".err");
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  static void await(String what, Await.Condition<IOException> condition) throws IOException {
    try {
      Await.until(LIMIT, () -> what, condition);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("while waiting for " + what);
    }
  }

  /** Waits for something that must come about while this job runs. */
  void runsUntil(String what, Await.Condition<IOException> condition) throws IOException {
    await(
        what,
        () -> {
          boolean alive = process.isAlive();
          if (condition.holds()) {
            return true;
          }
          assertThat(alive).as("still running before %s; it said:%n%s", what, err()).isTrue();
          return false;
        });
  }

  /** Waits for a match on standard error, and returns its last group. */
  String says(String regex) throws IOException {
    Pattern pattern = Pattern.compile(regex);
    runsUntil(regex, () -> pattern.matcher(err()).find());
    var match = pattern.matcher(err()).results().findFirst().orElseThrow();
    return match.group(match.groupCount());
  }

  int status() {
    return process.onExit().orTimeout(LIMIT.toSeconds(), TimeUnit.SECONDS).join().exitValue();
  }

  Job endsWith(int expected) throws IOException {
    int status = status();
    assertThat(status).as("the exit status after:%n%s%s", out(), err()).isEqualTo(expected);
    return this;
  }

  Job succeeds() throws IOException {
    return endsWith(0);
  }

  /** As {@code kill -9} does. */
  void kill() {
    command().destroyForcibly();
    status();
  }

  /** Sends a signal, such as STOP or CONT. The nsenter around a stopped command stops as well. */
  void signal(String name) throws IOException {
    String wrapper = name.equals("CONT") ? " " + process.pid() : "";
    Subprocesses.run(List.of("bash", "-c", "kill -" + name + " " + pid() + wrapper));
  }

  long pid() {
    return command().pid();
  }

  boolean isRunning() {
    return process.isAlive();
  }

  /** As a terminal does, to the whole process group. */
  void pressCtrlC() throws IOException {
    Subprocesses.run(List.of("bash", "-c", "kill -INT -- -" + command().pid()));
  }

  String out() throws IOException {
    return new String(Files.readAllBytes(out), UTF_8);
  }

  String err() throws IOException {
    return new String(Files.readAllBytes(err), UTF_8);
  }

  private ProcessHandle command() {
    return process.children().findFirst().orElseThrow();
  }
}
