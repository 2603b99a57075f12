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
 * Passes measurements to the sink in order, on a background thread, so that the simulation does not
 * wait for them to be written.
 */
final class BackgroundRecorder implements Recorder, AutoCloseable {
  private static final int BATCH = 4_096;
  private static final int BATCHES_AHEAD = 32;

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

  /** Writes the measurements of one window's tasks, in task order, as each task ends. */
  void recordWindow(List<CompletableFuture<Recording>> tasks) {
    flush();
    for (CompletableFuture<Recording> task : tasks) {
      Recording recorded = Futures.join(task);
      inBackground(() -> recorded.drain(target));
    }
    inBackground(target::sortRows);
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

  /** Returns once the sink has received all measurements. */
  @Override
  public void close() {
    thread.shutdown();
    writing.forEach(Futures::join);
    batch.forEach(target::record);
  }
}
