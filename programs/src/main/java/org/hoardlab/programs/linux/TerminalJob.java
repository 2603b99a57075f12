package org.hoardlab.programs.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.hoardlab.run.Futures;
import org.hoardlab.scenario.Command;

/** A job that has this process's standard streams and terminal. */
public final class TerminalJob implements Job {
  /** Runs the command, gives its children two seconds to end, and exits with its status. */
  private static final String INIT =
      """
      trap : HUP INT QUIT TERM
      exec 3>&2 2>/dev/null
      (exec "$@" 2>&3 3>&-)
      status=$? turns=0
      [ $$ = 1 ] && kill -TERM -1 &&
        while [ $((turns += 1)) -le 40 ] && kill -0 -1; do sleep 0.05; done
      exit $status
      """;

  /** Fields of /proc/self/stat, counted from the one after the command's name. */
  private static final int PROCESS_GROUP = 2;

  private static final int FOREGROUND_GROUP = 5;

  private final Sandbox sandbox;
  private final ProcessBuilder builder;
  private volatile Optional<CompletableFuture<Process>> started = Optional.empty();

  public TerminalJob(
      Sandbox sandbox, NetworkStack network, Command command, Map<String, String> variables) {
    this.sandbox = sandbox;
    boolean hasTerminal = !stat(FOREGROUND_GROUP).equals("-1");
    builder =
        sandbox
            .describe(
                network, command, variables, INIT, hasTerminal ? List.of() : Sandbox.ownSession())
            .inheritIO();
  }

  /** Whether the terminal sends Ctrl-C to this process, and so to the job as well. */
  public static boolean isInForeground() {
    return stat(PROCESS_GROUP).equals(stat(FOREGROUND_GROUP));
  }

  @Override
  public CompletableFuture<Integer> start() {
    CompletableFuture<Process> process = sandbox.start(builder);
    started = Optional.of(process);
    return process.thenCompose(Process::onExit).thenApply(Process::exitValue);
  }

  @Override
  public boolean isAlive() {
    return started.map(Futures::join).filter(Process::isAlive).isPresent();
  }

  @Override
  public void signal(int signal) {
    started.ifPresent(process -> sandbox.signal(Futures.join(process), signal));
  }

  @Override
  public CompletableFuture<?> stop() {
    Optional<Process> running = started.map(Futures::join).filter(Process::isAlive);
    if (running.isEmpty()) {
      return CompletableFuture.allOf();
    }
    signal(SIGTERM);
    CompletableFuture.delayedExecutor(GRACE.toMillis(), TimeUnit.MILLISECONDS)
        .execute(running.get().toHandle()::destroyForcibly);
    return running.get().onExit();
  }

  /** Returns no text, since the output went straight to the user's terminal. */
  @Override
  public String lastOutput() {
    return "";
  }

  private static String stat(int field) {
    try {
      String stat = Files.readString(Path.of("/proc/self/stat"), ISO_8859_1);
      return stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[field];
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
