package org.hoardlab.link.calibration;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.calibration.Figure.Quantity;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Rate;

/** Runs the same experiments on a shaper, whose time must pass at wall speed, and on the model. */
public final class Calibration {
  /** Slow links are measured several at once, up to this many bits a second together. */
  private static final double TOTAL_RATE = 5e6;

  private static final int MAX_AT_ONCE = 24;
  private static final int MODEL_RUNS = 201;

  private final Shaper shaper;
  private final int runs;
  private final Seed seed;

  private record Outcome(List<Double> values, Traffic traffic) {}

  /** Warms up, since a JVM's first transfers are late. */
  public Calibration(Shaper shaper, int runs, Seed seed) throws IOException {
    this.shaper = shaper;
    this.runs = runs;
    this.seed = seed;
    Rate fast = Rate.kbits(50_000);
    LinkProfile profile = LinkProfile.builder(fast, fast, Duration.ofMillis(2)).build();
    for (int i = 0; i < 20; i++) {
      try (Trial trial = new SocketTrial(shaper, profile, seed)) {
        trial.time(new Exchange(20_000, 100_000));
      }
    }
  }

  /** Each figure is the median of its runs, but loss is counted over the packets of them all. */
  public List<Figure> measure(LinkProfile profile) throws IOException, InterruptedException {
    double rate = Math.max(profile.down().bitsPerSecond(), profile.up().bitsPerSecond());
    ExecutorService pool =
        Executors.newFixedThreadPool((int) Math.max(1, Math.min(MAX_AT_ONCE, TOTAL_RATE / rate)));
    try {
      List<Experiment> experiments = Experiment.of(profile);
      int modelRuns = profile.loss() > 0 || !profile.jitter().isZero() ? MODEL_RUNS : 1;
      List<Outcome> measured =
          runAll(pool, experiments, runs, each -> () -> new SocketTrial(shaper, profile, each));
      List<Outcome> modelled =
          runAll(pool, experiments, modelRuns, each -> () -> new ModelTrial(profile, each));
      List<Figure> figures = new ArrayList<>();
      for (int e = 0; e < experiments.size(); e++) {
        List<Quantity> quantities = experiments.get(e).quantities();
        for (int q = 0; q < quantities.size(); q++) {
          figures.add(
              new Figure(
                  quantities.get(q),
                  median(modelled.subList(e * modelRuns, (e + 1) * modelRuns), q),
                  median(measured.subList(e * runs, (e + 1) * runs), q)));
        }
      }
      Quantity loss = new Quantity("loss", "%", 100 * profile.loss());
      figures.add(3, new Figure(loss, lossPercent(modelled), lossPercent(measured)));
      return figures;
    } finally {
      pool.shutdownNow();
    }
  }

  private List<Outcome> runAll(
      ExecutorService pool,
      List<Experiment> experiments,
      int count,
      Function<Seed, Callable<Trial>> trials)
      throws IOException, InterruptedException {
    List<Callable<Outcome>> tasks = new ArrayList<>();
    for (Experiment experiment : experiments) {
      for (int run = 0; run < count; run++) {
        Callable<Trial> opener = trials.apply(seed.derive("trial " + tasks.size()));
        tasks.add(
            () -> {
              try (Trial trial = opener.call()) {
                return new Outcome(experiment.procedure().run(trial), trial.traffic());
              }
            });
      }
    }
    List<Outcome> outcomes = new ArrayList<>();
    try {
      for (Future<Outcome> outcome : pool.invokeAll(tasks)) {
        outcomes.add(outcome.get());
      }
    } catch (ExecutionException e) {
      throw new IOException("a measurement failed: " + e.getCause(), e);
    }
    return outcomes;
  }

  private static double lossPercent(List<Outcome> outcomes) {
    Traffic all = outcomes.stream().map(Outcome::traffic).reduce(Traffic.NONE, Traffic::plus);
    return 100.0 * all.lost() / (all.packets() + all.lost() + all.dropped());
  }

  private static double median(List<Outcome> outcomes, int quantity) {
    return median(outcomes.stream().mapToDouble(outcome -> outcome.values.get(quantity)).toArray());
  }

  static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
