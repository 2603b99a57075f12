package org.hoardlab.run;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.Trial;
import org.hoardlab.report.model.Verdict;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.state.SavedState;

/** Runs the trials that the results still lack, as many at once as the backend allows. */
public final class Runner {
  /** How long the other trials get to end, once a plug-in hangs. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  private final Experiment experiment;
  private final Map<Trial, Integer> numbers;
  private final Results results;
  private final Optional<Path> stateFolder;
  private final BooleanSupplier interrupted;
  private final Sources sources = new Sources();
  private final CompletableFuture<PluginException> stuck = new CompletableFuture<>();
  private final PluginGuard plugins;
  private volatile boolean failed;

  /**
   * Does nothing until {@link #run}.
   *
   * @param stateFolder where stations' state is saved; in a folder for each trial if there are
   *     several
   */
  public Runner(
      Experiment experiment,
      RunDescription run,
      Results results,
      Optional<Path> stateFolder,
      Duration pluginTimeout,
      BooleanSupplier interrupted) {
    plugins = new PluginGuard(pluginTimeout, stuck::complete);
    this.experiment = experiment;
    this.numbers = run.numbers();
    this.results = results;
    this.stateFolder = stateFolder;
    this.interrupted = interrupted;
  }

  /** Stops at the first trial that fails or is not complete. */
  public void run(Backend backend, Progress progress) {
    ExecutorService threads = Executors.newFixedThreadPool(backend.parallelism());
    try {
      CompletableFuture<Void> trials =
          CompletableFuture.allOf(
              results.remaining().stream()
                  .map(
                      trial ->
                          CompletableFuture.runAsync(
                              () -> attempt(trial, backend, progress), threads))
                  .toArray(CompletableFuture<?>[]::new));
      Futures.join(CompletableFuture.anyOf(trials, stuck));
      if (stuck.isDone()) {
        trials
            .exceptionally(failure -> null)
            .completeOnTimeout(null, GRACE.toSeconds(), TimeUnit.SECONDS)
            .join();
        throw stuck.join();
      }
    } finally {
      threads.shutdown();
    }
  }

  private boolean stopping() {
    return failed || stuck.isDone() || interrupted.getAsBoolean();
  }

  private void attempt(Trial trial, Backend backend, Progress progress) {
    boolean complete = false;
    try {
      complete = !stopping() && run(trial, backend, progress);
    } finally {
      if (!complete) {
        failed = true;
      }
    }
  }

  private boolean run(Trial trial, Backend backend, Progress progress) {
    int number = requireNonNull(numbers.get(trial));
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
            progress.advance(number, label, Math.min(0.99, (double) time / length));
          }

          @Override
          public boolean isCancelled() {
            return stopping();
          }

          @Override
          public boolean wantsState() {
            return stateFolder.isPresent();
          }

          @Override
          public void store(String station, JournalEntry entry) {
            journals.computeIfAbsent(station, unused -> new ArrayList<>()).add(entry);
          }
        };
    Verdict verdict = backend.run(number - 1, world, sink);
    if (verdict.complete()) {
      stateFolder.ifPresent(
          folder ->
              save(
                  numbers.size() == 1 ? folder : folder.resolve("trial-" + number),
                  world,
                  journals));
      progress.advance(number, label, 1);
    }
    recorder.finish(verdict);
    return verdict.complete();
  }

  private static void save(Path folder, World world, Map<String, List<JournalEntry>> journals) {
    for (String station : world.stations()) {
      SavedState.save(
          folder,
          station,
          learner -> {
            world.teach(station, learner);
            journals.getOrDefault(station, List.of()).forEach(learner::learn);
          });
    }
  }
}
