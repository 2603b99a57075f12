package org.hoardlab.run;

import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.hoardlab.plugin.PluginException;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.state.JournalEntry;
import org.hoardlab.report.Results;
import org.hoardlab.report.TrialRecorder;
import org.hoardlab.report.model.ProgramFile;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Station;
import org.hoardlab.state.SavedState;

/** Runs the trials that the results still lack, as many at once as the backend allows. */
public final class Runner {
  /** How long trials get to end, once the run is interrupted or a plug-in hangs. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  /** How long trials get to end once the heap is full. */
  private static final Duration SHORT_GRACE = Duration.ofSeconds(3);

  private final Experiment experiment;
  private final RunDescription run;
  private final Results results;
  private final RunOptions options;
  private final Sources sources;
  private final CompletableFuture<PluginException> stuck = new CompletableFuture<>();
  private final PluginGuard plugins;
  private volatile boolean failed;
  private volatile boolean exhausted;

  /** Does nothing until {@link #run}. */
  public Runner(Sources sources, RunDescription run, Results results, RunOptions options) {
    this.sources = sources;
    this.results = results;
    this.options = options;
    experiment = sources.experiment();
    this.run = run;
    plugins = new PluginGuard(options.pluginTimeout(), stuck::complete);
  }

  /** Stops at the first trial that fails or is not complete. */
  public void run(Backend backend) {
    List<Integer> remaining = results.remaining().stream().map(run.numbers()::get).toList();
    TrialQueue queue = new TrialQueue(remaining, this::stopping);
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<CompletableFuture<Void>> takers = new ArrayList<>();
      takers.add(
          CompletableFuture.runAsync(
              () ->
                  attempt(
                      () -> {
                        backend.share(queue, results, options);
                        return true;
                      }),
              threads));
      HeapWatch heap = new HeapWatch();
      for (int started = 0; !queue.isOver(); queue.pause()) {
        if (heap.isExhausted()) {
          exhausted = true;
        }
        for (; started < Math.min(backend.parallelism(), remaining.size()); started++) {
          takers.add(CompletableFuture.runAsync(() -> work(queue, backend), threads));
        }
      }
      CompletableFuture<Void> trials =
          CompletableFuture.allOf(takers.toArray(CompletableFuture<?>[]::new));
      awaitEnd(trials);
    } finally {
      threads.shutdown();
    }
  }

  /**
   * Waits for the trials. Any that outlast the grace period are abandoned, and count as cut short
   * in the results.
   */
  private void awaitEnd(CompletableFuture<Void> trials) {
    CompletableFuture<Boolean> ended = trials.handle((none, failure) -> true);
    ended
        .completeOnTimeout(false, (exhausted ? SHORT_GRACE : GRACE).toSeconds(), TimeUnit.SECONDS)
        .join();
    checkMemory();
    if (!stuck.isDone() && (trials.isDone() || !options.interrupted().getAsBoolean())) {
      Futures.join(CompletableFuture.anyOf(trials, stuck));
    }
    if (stuck.isDone()) {
      throw stuck.join();
    }
  }

  private void checkMemory() {
    if (exhausted) {
      throw new OutOfMemoryError("nearly all the time goes to collecting garbage");
    }
  }

  private boolean stopping() {
    return failed || exhausted || stuck.isDone() || options.interrupted().getAsBoolean();
  }

  /** Completes if a call of a plug-in takes too long. */
  public CompletableFuture<PluginException> stuck() {
    return stuck;
  }

  private void work(TrialQueue queue, Backend backend) {
    for (OptionalInt next = queue.take(); next.isPresent(); next = queue.take()) {
      int number = next.getAsInt();
      try {
        attempt(() -> run(number, backend));
      } finally {
        queue.end();
      }
    }
  }

  private void attempt(BooleanSupplier step) {
    boolean complete = false;
    try {
      complete = step.getAsBoolean();
    } finally {
      if (!complete) {
        failed = true;
      }
    }
  }

  /**
   * Runs the trial with the given number, counted from 1, and returns whether it ran to its end.
   */
  public boolean run(int number, Backend backend) {
    TrialId trial = run.trials().get(number - 1);
    Scenario scenario = experiment.trials().get(number - 1).scenario();
    World world = new World(scenario, sources, plugins);
    TrialRecorder recorder = results.begin(Descriptions.of(trial, scenario, sources));
    double length = (double) Math.max(1, Descriptions.expectedDuration(scenario).toNanos());
    String label = trial.label();
    Map<String, List<JournalEntry>> journals = new HashMap<>();
    TrialSink sink =
        new TrialSink() {
          @Override
          public void record(Measurement measurement) {
            recorder.record(measurement);
          }

          @Override
          public void advanceTo(long time) {
            recorder.advanceTo(time);
            options.progress().advance(number, label, Math.min(0.99, (double) time / length));
          }

          @Override
          public boolean isCancelled() {
            return stopping();
          }

          @Override
          public void checkMemory() {
            Runner.this.checkMemory();
          }

          @Override
          public void recordOutOfOrder(Measurement measurement, long time) {
            recorder.recordOutOfOrder(measurement, time);
          }

          @Override
          public void sortRows() {
            recorder.sortRows();
          }

          @Override
          public boolean wantsState() {
            return options.stateFolder().isPresent();
          }

          @Override
          public OutputStream create(ProgramFile file) {
            return results.create(number, file);
          }

          @Override
          public void store(String station, JournalEntry entry) {
            journals.computeIfAbsent(station, unused -> new ArrayList<>()).add(entry);
          }
        };
    TrialEnd verdict = backend.run(number - 1, world, sink);
    if (verdict.complete()) {
      options
          .stateFolder()
          .ifPresent(
              folder ->
                  save(
                      run.trials().size() == 1 ? folder : folder.resolve("trial-" + number),
                      world,
                      journals));
      options.progress().advance(number, label, 1);
    }
    recorder.finish(Overrun.warnOf(verdict, trial, scenario));
    return verdict.complete();
  }

  private static void save(Path folder, World world, Map<String, List<JournalEntry>> journals) {
    for (Station station : world.scenario().stations()) {
      SavedState.save(
          folder,
          station.name(),
          learner -> {
            world.teach(station, learner);
            journals.getOrDefault(station.name(), List.of()).forEach(learner::learn);
          });
    }
  }
}
