package org.hoardlab.emulation.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.hoardlab.report.Results;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.run.Backend;
import org.hoardlab.run.Descriptions;
import org.hoardlab.run.Failure;
import org.hoardlab.run.RunOptions;
import org.hoardlab.run.Runner;
import org.hoardlab.run.Simulator;
import org.hoardlab.run.Sources;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;

/**
 * The process in which a node simulates its share of a sweep. The process is separate because the
 * node's JVM is tuned for timer accuracy, not throughput, and the node's heartbeats must not wait
 * for a simulation's garbage collection.
 *
 * <p>Each input line is a trial's number. Each output line is either a trial's number and its
 * progress from 0 to 1, or "failed" and the cause. The process exits after a failure, or at the end
 * of its input.
 */
public final class SweepWorker {
  private static final long PROGRESS_PAUSE = Duration.ofMillis(500).toNanos();

  private final PrintStream answers =
      new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
  private volatile long lastProgress;

  private SweepWorker() {}

  /**
   * The arguments are a folder with scenario.yaml, the node's URL-encoded name, the number of
   * threads, the plug-ins' timeout, and whether to save state.
   */
  public static void main(String[] args) {
    System.setOut(System.err);
    SweepWorker worker = new SweepWorker();
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> worker.fail(failure));
    try {
      worker.serve(
          Path.of(args[0]),
          URLDecoder.decode(args[1], UTF_8),
          Integer.parseInt(args[2]),
          Duration.parse(args[3]),
          Boolean.parseBoolean(args[4]));
    } catch (IOException e) {
      worker.fail(e);
    }
    Runtime.getRuntime().halt(0);
  }

  private void serve(
      Path folder, String name, int threads, Duration pluginTimeout, boolean saveState)
      throws IOException {
    Experiment experiment =
        ScenarioFile.reload(Files.readString(folder.resolve("scenario.yaml")), Map.of());
    Backend simulation = Simulator.find().onNode(name, threads);
    RunDescription run = Descriptions.of(experiment, "sim", simulation.shaper(), 1);
    RunOptions options =
        new RunOptions(
            Optional.of(folder.resolve("state")).filter(state -> saveState),
            pluginTimeout,
            () -> false,
            this::advance);
    Runner runner =
        new Runner(
            new Sources(experiment), run, Results.create(folder.resolve("results"), run), options);
    var unused = runner.stuck().thenAccept(this::fail);
    Executor pool = Executors.newFixedThreadPool(threads);
    new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .mapToInt(Integer::parseInt)
        .forEach(
            number ->
                pool.execute(
                    () -> {
                      runner.run(number, simulation);
                      answers.println(number + " 1");
                    }));
  }

  private void advance(int number, String label, double share) {
    if (share < 1 && System.nanoTime() - lastProgress > PROGRESS_PAUSE) {
      lastProgress = System.nanoTime();
      answers.println(number + " " + share);
    }
  }

  private void fail(Throwable failure) {
    answers.println("failed " + Failure.describe(failure).replaceAll("\\s+", " "));
    Runtime.getRuntime().halt(1);
  }
}
