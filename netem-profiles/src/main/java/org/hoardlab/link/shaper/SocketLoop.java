package org.hoardlab.link.shaper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.HdrHistogram.Histogram;
import org.hoardlab.link.Deadline;
import org.hoardlab.time.Clock;
import org.hoardlab.time.EventQueue;

/**
 * A shaper's event loop: one thread that serves sockets, timers in scenario time, and calls from
 * other threads.
 */
public final class SocketLoop implements AutoCloseable {
  private static final long MILLISECOND = 1_000_000;

  /**
   * A selector waits whole milliseconds. A shorter wait is made of sleeps of at most this many
   * nanoseconds, and the sockets are polled between them.
   */
  private static final long SHORT_SLEEP = 200_000;

  /** While timers are waiting, a jump of the clock is noticed within this many milliseconds. */
  private static final long LONGEST_WAIT = 20;

  private final ScenarioTime time;
  private final Deadline deadline;
  private final EventQueue timers = new EventQueue();
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final Queue<Runnable> deferred = new ArrayDeque<>();
  private final Histogram lag = new Histogram(2);
  private final ByteBuffer scratch = ByteBuffer.allocateDirect(64 * 1024);
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final CompletableFuture<UncheckedIOException> failure = new CompletableFuture<>();
  private final Selector selector;
  private final Thread thread;
  private volatile boolean closing;

  /**
   * A clock without jumps. {@link #skipped} is how far scenario time was ahead of this clock in the
   * last turn.
   */
  private final ScenarioTime steady;

  private long skipped;

  public SocketLoop(ScenarioTime time) {
    this(time, Duration.ofMinutes(1));
  }

  /** The limit is the timeout for other threads' calls into the loop. */
  SocketLoop(ScenarioTime time, Duration limit) {
    deadline = new Deadline("the shaper's thread", limit);
    this.time = time;
    steady = ScenarioTime.steady(time.speed());
    skipped = time.now();
    try {
      selector = Selector.open();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    thread = new Thread(this::serve, "shaper");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * The loop's clock. Within a timer's action, the clock shows the timer's due time, however late
   * the action runs.
   */
  public Clock clock() {
    return timers;
  }

  /** A buffer for use within one turn of the loop. */
  ByteBuffer scratch() {
    return scratch.clear();
  }

  public SelectionKey register(SelectableChannel channel, int interest, Runnable whenReady)
      throws IOException {
    SelectionKey key = channel.configureBlocking(false).register(selector, interest, whenReady);
    if (!Thread.currentThread().equals(thread)) {
      selector.wakeup();
    }
    return key;
  }

  /** Records how late the running timer is. */
  public void noteLag() {
    noteLag(timerLag());
  }

  /**
   * Like {@link #noteLag()}, for a timer whose work completes only after the actions deferred so
   * far.
   */
  void noteLagAfterDeferred() {
    long due = timers.now();
    defer(() -> noteLag(timerLag() + timers.now() - due));
  }

  /**
   * How late the running timer is, not counting clock jumps. A jump may pass over the timers of
   * HTTP/2's last frames, for which no agent waits.
   */
  long timerLag() {
    return Math.min(time.now(), steady.now() + skipped) - timers.now();
  }

  /** Records as lag the wall time since that reading of {@link System#nanoTime}. */
  void noteLagSince(long start) {
    noteLag((long) ((System.nanoTime() - start) * time.speed()));
  }

  public void noteLag(long nanos) {
    synchronized (lag) {
      lag.recordValue(Math.max(0, nanos));
    }
  }

  /** Reports a failure that invalidates all later measurements. Only the first failure is kept. */
  public void fail(String what, IOException cause) {
    failure.complete(new UncheckedIOException(what + ": " + cause.getMessage(), cause));
  }

  public void onFailure(Consumer<UncheckedIOException> listener) {
    var unused = failure.thenAccept(listener);
  }

  public Histogram lag() {
    if (failure.isDone()) {
      throw failure.join();
    }
    synchronized (lag) {
      return lag.copy();
    }
  }

  /**
   * Runs the action after the timers or sockets that are due now. Must be called on the loop's
   * thread.
   */
  public void defer(Runnable action) {
    deferred.add(action);
  }

  /** Runs the task on the loop's thread, soon. */
  public void execute(Runnable task) {
    tasks.add(task);
    selector.wakeup();
  }

  /**
   * Runs the task on the loop's thread and waits for the result. After the loop has ended, the task
   * runs on the caller's thread.
   */
  public <T> T call(Supplier<T> task) {
    if (Thread.currentThread().equals(thread)) {
      return task.get();
    }
    CompletableFuture<T> result = CompletableFuture.supplyAsync(task, this::execute);
    waitFor(CompletableFuture.anyOf(result, ended));
    return result.isDone() ? waitFor(result) : task.get();
  }

  /** As {@link #call}, for a task without a result. */
  public void run(Runnable task) {
    call(
        () -> {
          task.run();
          return true;
        });
  }

  /** Closes every socket. */
  @Override
  public void close() {
    closing = true;
    selector.wakeup();
    if (!Thread.currentThread().equals(thread)) {
      waitFor(ended);
    }
  }

  private <T> T waitFor(CompletableFuture<T> result) {
    try {
      return deadline.await(result);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private void serve() {
    try (selector) {
      try {
        while (!closing) {
          turn();
        }
      } finally {
        selector.keys().forEach(key -> Sockets.close(key.channel()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      ended.complete(null);
    }
  }

  private void turn() throws IOException {
    await();
    long now = time.now();
    long ahead = now - steady.now();
    guarded(() -> timers.runUntil(now));
    runDeferred();
    skipped = ahead;
    for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
      guarded(task);
      // A closed socket keeps its port until the next select.
      selector.selectNow();
    }
    for (SelectionKey key : selector.selectedKeys()) {
      if (key.isValid()) {
        guarded((Runnable) key.attachment());
      }
    }
    selector.selectedKeys().clear();
    runDeferred();
  }

  private void runDeferred() {
    for (Runnable action = deferred.poll(); action != null; action = deferred.poll()) {
      guarded(action);
    }
  }

  private void await() throws IOException {
    long next = timers.nextTime();
    if (next == Long.MAX_VALUE) {
      selector.select();
      return;
    }
    long wait = (long) ((next - time.now()) / time.speed());
    if (wait >= MILLISECOND) {
      selector.select(Math.min(LONGEST_WAIT, wait / MILLISECOND));
    } else if (selector.selectNow() == 0 && tasks.isEmpty() && wait > 0) {
      LockSupport.parkNanos(Math.min(SHORT_SLEEP, wait));
    }
  }

  /**
   * An exception in an action fails the trial, but the loop keeps running so that it can be closed
   * cleanly.
   */
  private void guarded(Runnable action) {
    try {
      action.run();
    } catch (RuntimeException e) {
      failure.complete(
          e instanceof UncheckedIOException io
              ? io
              : new UncheckedIOException(
                  Objects.requireNonNullElse(e.getMessage(), e.toString()), new IOException(e)));
    }
  }
}
