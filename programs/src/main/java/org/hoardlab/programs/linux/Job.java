package org.hoardlab.programs.linux;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * A command in a {@link Sandbox}, with all the processes that it starts. Any thread may call it.
 */
public interface Job {
  /** How long processes get between SIGTERM and SIGKILL. */
  Duration GRACE = Duration.ofSeconds(2);

  int SIGTERM = 15;

  /** Starts the command. The result is its exit status, as a shell gives it. */
  CompletableFuture<Integer> start();

  /** Whether any of the job's processes still runs. */
  boolean isAlive();

  /** Sends a signal to all the job's processes. */
  void signal(int signal);

  /**
   * Ends all the job's processes. The result completes when they are gone and their output is kept.
   */
  CompletableFuture<?> stop();

  /** The tail of the job's output, on one line, for error messages. */
  String lastOutput();
}
