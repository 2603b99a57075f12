package org.hoardlab.sim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.run.Futures;
import org.hoardlab.run.TrialSink;

/**
 * Passes measurements on, in order, from a thread of its own, so that writing them costs a
 * simulation no time.
 */
final class BackgroundRecorder implements Recorder, AutoCloseable {
  private static final int BATCH = 8_192;
  private static final int BATCHES_AHEAD = 2;

  private final TrialSink target;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Queue<CompletableFuture<?>> writing = new ArrayDeque<>();
  private List<Measurement> batch = new ArrayList<>();

  BackgroundRecorder(TrialSink target) {
    this.target = target;
  }

  @Override
  public void record(Measurement measurement) {
    batch.add(measurement);
    if (batch.size() == BATCH) {
      flush();
    }
  }

  /**
   * Takes what the tasks of one window record. Sorting that by time is dear, since all must be kept
   * until the window ends, and then no two in a row are of the same device.
   */
  void recordWindow(List<CompletableFuture<Recording>> tasks) {
    flush();
    if (target.wantsTimeOrder()) {
      Recording window = new Recording();
      tasks.forEach(task -> window.addAll(Futures.join(task)));
      inBackground(() -> window.replayInOrder(target));
    } else {
      tasks.forEach(task -> Futures.join(task).drain(this));
    }
  }

  private void flush() {
    List<Measurement> full = batch;
    if (!full.isEmpty()) {
      batch = new ArrayList<>();
      inBackground(() -> full.forEach(target::record));
    }
  }

  private void inBackground(Runnable write) {
    if (writing.size() == BATCHES_AHEAD) {
      Futures.join(writing.remove());
    }
    writing.add(CompletableFuture.runAsync(write, thread));
  }

  /** Returns once the target has them all. */
  @Override
  public void close() {
    thread.shutdown();
    writing.forEach(Futures::join);
    batch.forEach(target::record);
  }
}
