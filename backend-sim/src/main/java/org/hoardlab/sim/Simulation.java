package org.hoardlab.sim;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.Results;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.Backend;
import org.hoardlab.run.Descriptions;
import org.hoardlab.run.Expectations;
import org.hoardlab.run.RunOptions;
import org.hoardlab.run.Runner;
import org.hoardlab.run.Sources;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.hoardlab.scenario.Experiment;

/** Runs trials in parallel, in virtual time. A large trial also uses several threads itself. */
public final class Simulation implements Backend {
  private final int threads;
  private final String node;
  private final Executor pool;

  public Simulation(int threads) {
    this(threads, TrialEnd.ORCHESTRATOR);
  }

  Simulation(int threads, String node) {
    this.threads = threads;
    this.node = node;
    pool = new ForkJoinPool(Math.max(1, threads));
  }

  /**
   * Runs all trials of an experiment and writes the results to a new folder, as {@code hoardlab run
   * --backend sim} does.
   *
   * @throws BadInputException if a file that the experiment names is faulty, or a device runs a
   *     program
   */
  public Summary run(Experiment experiment, Path folder) {
    if (experiment.hasPrograms()) {
      throw new BadInputException(
          experiment.name(), "a simulation cannot run programs; use the backend local");
    }
    Sources sources = new Sources(experiment);
    List<String> warnings = new ArrayList<>(sources.check());
    RunDescription run = Descriptions.of(experiment, "sim", shaper(), 1);
    Results results = Results.create(folder, run);
    new Runner(sources, run, results, RunOptions.DEFAULTS).run(this);
    warnings.addAll(Expectations.unmet(experiment, results.soFar()));
    return results.finish(warnings);
  }

  @Override
  public TrialEnd run(int index, World world, TrialSink sink) {
    try (BackgroundRecorder recorder = new BackgroundRecorder(sink)) {
      return new SimulatedTrial(world, sink, recorder, pool).run().on(node);
    }
  }

  @Override
  public String shaper() {
    return "model";
  }

  @Override
  public int parallelism() {
    return threads;
  }

  @Override
  public void close() {}
}
