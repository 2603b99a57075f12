package org.hoardlab.link;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Limits a wait for another program or thread. When the limit has passed, the wait ends with a
 * {@link NoAnswerException}.
 *
 * @param who names what is waited for, so as to be followed by "did not answer"
 */
public record Deadline(String who, Duration limit) {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "hoardlab-deadline");
            thread.setDaemon(true);
            return thread;
          });

  /** A call that may block. */
  public interface Call<T> {
    T call() throws IOException;
  }

  /** Makes the call on another thread. To free that thread, close what it is blocked on. */
  public <T> T call(Call<T> call) throws IOException {
    return await(
        CompletableFuture.supplyAsync(
            () -> {
              try {
                return call.call();
              } catch (IOException e) {
                throw new CompletionException(e);
              }
            },
            THREADS));
  }

  /** Makes a call that talks to the process, and kills the process if it does not answer. */
  public <T> T call(Process process, Call<T> call) throws IOException {
    try {
      return call(call);
    } catch (NoAnswerException e) {
      // Process.destroyForcibly would also close the input, and so wait for a blocked writer.
      List<ProcessHandle> descendants = process.descendants().toList();
      process.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      throw e;
    }
  }

  /** Returns the result, or throws what the work threw. */
  public <T> T await(CompletableFuture<T> result) throws IOException {
    try {
      return result.copy().orTimeout(limit.toNanos(), TimeUnit.NANOSECONDS).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof TimeoutException) {
        throw new NoAnswerException(who, limit);
      }
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
