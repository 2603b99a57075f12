package org.hoardlab.programs.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hoardlab.run.Futures;
import org.hoardlab.scenario.Command;

/**
 * A job without input, whose output is kept. Its namespaces are set up beforehand, so that the
 * command starts on time. Orphaned child processes run until the job is stopped.
 */
public final class BackgroundJob implements Job {
  /**
   * The init script. It prints an empty line when ready, starts the command on reading a line, and
   * prints the command's exit status. The command's own output goes to standard error.
   */
  private static final String INIT =
      """
      trap : TERM
      trap '' INT
      exec 3>&2 2>/dev/null
      echo
      read -r _ || exit
      (exec "$@" </dev/null >&3 2>&3 3>&-)
      echo $?
      while [ $$ = 1 ] && kill -0 -1; do sleep 0.1; done
      """;

  private static final int KILLED = 128 + 9;
  private static final int LAST_CHARACTERS = 300;

  private final Sandbox sandbox;
  private final Process process;
  private final CompletableFuture<Integer> exit = new CompletableFuture<>();
  private final CompletableFuture<Boolean> outputKept = new CompletableFuture<>();
  private final AtomicBoolean stopped = new AtomicBoolean();
  private volatile String tail = "";

  /** Prepares the job. The output is closed when the job's last process has ended. */
  public BackgroundJob(
      Sandbox sandbox,
      NetworkStack network,
      Command command,
      Map<String, String> variables,
      List<String> wrapper,
      OutputStream output)
      throws IOException {
    this.sandbox = sandbox;
    process =
        Futures.join(sandbox.start(sandbox.describe(network, command, variables, INIT, wrapper)));
    Threads.start("hoardlab-output", () -> copyTo(output));
    BufferedReader status = process.inputReader(UTF_8);
    if (status.readLine() == null) {
      Futures.join(outputKept);
      throw new IOException("cannot start a program: " + lastOutput());
    }
    Threads.start("hoardlab-status", () -> exit.complete(readStatus(status)));
  }

  @Override
  public CompletableFuture<Integer> start() {
    try (OutputStream input = process.getOutputStream()) {
      input.write('\n');
    } catch (IOException stoppedAlready) {
      // The job was stopped, and its exit status will still be reported.
    }
    return exit;
  }

  @Override
  public boolean isAlive() {
    return process.isAlive();
  }

  @Override
  public void signal(int signal) {
    sandbox.signal(process, signal);
  }

  @Override
  public CompletableFuture<?> stop() {
    if (!stopped.getAndSet(true) && process.isAlive()) {
      signal(SIGTERM);
      CompletableFuture.delayedExecutor(GRACE.toMillis(), TimeUnit.MILLISECONDS)
          .execute(process.toHandle()::destroyForcibly);
    }
    return CompletableFuture.allOf(exit, outputKept);
  }

  /** A command that has just ended may have output in the pipe still, so this waits a moment. */
  @Override
  public String lastOutput() {
    outputKept
        .copy()
        .completeOnTimeout(false, 100, TimeUnit.MILLISECONDS)
        .exceptionally(e -> false)
        .join();
    return tail.replaceAll("[\\s\\p{Cc}]+", " ").strip();
  }

  private static int readStatus(BufferedReader status) {
    try {
      String line = status.readLine();
      return line == null ? KILLED : Integer.parseInt(line);
    } catch (IOException e) {
      return KILLED;
    }
  }

  private void copyTo(OutputStream output) {
    try (output;
        InputStream printed = process.getErrorStream()) {
      byte[] buffer = new byte[8_192];
      for (int count = printed.read(buffer); count >= 0; count = printed.read(buffer)) {
        output.write(buffer, 0, count);
        String text = tail + new String(buffer, 0, count, UTF_8);
        tail = text.substring(Math.max(0, text.length() - LAST_CHARACTERS));
      }
    } catch (IOException e) {
      outputKept.completeExceptionally(
          new UncheckedIOException("cannot keep a program's output: " + e.getMessage(), e));
    }
    outputKept.complete(true);
  }
}
