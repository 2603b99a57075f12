package org.hoardlab.link.calibration;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.calibration.CalibrationResult.Quantity;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Rate;

/**
 * Makes the same transfers on a shaper and on the link model. The shaper's clock must run at wall
 * speed.
 */
public final class Calibration {
  /** Slow links are measured in parallel, up to this total rate in bits per second. */
  private static final double TOTAL_RATE = 5e6;

  private static final int MAX_AT_ONCE = 24;
  private static final long STAGGER_MILLIS = 37;
  private static final int MODEL_RUNS = 201;

  private final Shaper shaper;
  private final int runs;
  private final Seed seed;

  private record Outcome(List<Double> values, Traffic traffic) {}

  /** Warms up the JVM, whose first transfers are slow. */
  public Calibration(Shaper shaper, int runs, Seed seed) throws IOException {
    this.shaper = shaper;
    this.runs = runs;
    this.seed = seed;
    Rate fast = Rate.kbits(50_000);
    LinkProfile profile = LinkProfile.builder(fast, fast, Duration.ofMillis(2)).build();
    for (int i = 0; i < 20; i++) {
      try (TimedConnection connection = new TimedSocketConnection(shaper, profile, seed)) {
        connection.time(new RequestSizes(20_000, 100_000));
      }
    }
  }

  /**
   * Measures the link. Each figure is the median of its runs, except loss, which is counted over
   * the packets of all runs.
   */
  public List<CalibrationResult> measure(LinkProfile profile)
      throws IOException, InterruptedException {
    double rate = Math.max(profile.down().bitsPerSecond(), profile.up().bitsPerSecond());
    int atOnce = (int) Math.max(1, Math.min(MAX_AT_ONCE, TOTAL_RATE / rate));
    int modelRuns = profile.loss() > 0 || !profile.jitter().isZero() ? MODEL_RUNS : 1;
    List<CalibrationStep> steps = CalibrationStep.of(profile);
    List<CalibrationStep> jobs =
        steps.stream().flatMap(each -> Collections.nCopies(runs, each).stream()).toList();
    List<Outcome> measured = new ArrayList<>();
    for (int from = 0; from < jobs.size(); from += atOnce) {
      List<CalibrationStep> some = jobs.subList(from, Math.min(jobs.size(), from + atOnce));
      measured.addAll(runTogether(profile, some, seed.derive("from " + from)));
    }
    List<Outcome> modelled = new ArrayList<>();
    List<CalibrationResult> results = new ArrayList<>();
    for (int e = 0; e < steps.size(); e++) {
      List<Outcome> predicted = runModel(profile, steps.get(e), modelRuns);
      List<Outcome> real = measured.subList(e * runs, (e + 1) * runs);
      List<Quantity> quantities = steps.get(e).quantities();
      for (int q = 0; q < quantities.size(); q++) {
        results.add(
            new CalibrationResult(quantities.get(q), median(predicted, q), median(real, q)));
      }
      modelled.addAll(predicted);
    }
    Quantity loss = new Quantity("loss", "%", 100 * profile.packetLoss());
    results.add(new CalibrationResult(loss, lossPercent(modelled), lossPercent(measured)));
    return results;
  }

  private List<Outcome> runModel(LinkProfile profile, CalibrationStep step, int count)
      throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    for (int run = 0; run < count; run++) {
      try (TimedConnection connection =
          new TimedModelConnection(profile, seed.derive(step.name() + run))) {
        outcomes.add(new Outcome(step.procedure().run(connection), connection.traffic()));
      }
    }
    return outcomes;
  }

  /**
   * Opens all links before the first measurement and closes them after the last, so that no
   * measurement is disturbed.
   */
  private List<Outcome> runTogether(LinkProfile profile, List<CalibrationStep> jobs, Seed seeds)
      throws IOException, InterruptedException {
    ScheduledExecutorService pool = Executors.newScheduledThreadPool(jobs.size());
    List<TimedConnection> connections = new ArrayList<>();
    try {
      while (connections.size() < jobs.size()) {
        connections.add(
            new TimedSocketConnection(
                shaper, profile, seeds.derive("trial " + connections.size())));
      }
      List<Future<List<Double>>> running = new ArrayList<>();
      for (TimedConnection connection : connections) {
        CalibrationStep.Procedure procedure = jobs.get(running.size()).procedure();
        long delay = STAGGER_MILLIS * (running.size() + 1);
        running.add(pool.schedule(() -> procedure.run(connection), delay, TimeUnit.MILLISECONDS));
      }
      List<List<Double>> values = new ArrayList<>();
      for (Future<List<Double>> result : running) {
        values.add(result.get());
      }
      return IntStream.range(0, connections.size())
          .mapToObj(i -> new Outcome(values.get(i), connections.get(i).traffic()))
          .toList();
    } catch (ExecutionException e) {
      throw new IOException("a measurement failed: " + e.getCause(), e);
    } finally {
      pool.shutdownNow();
      for (TimedConnection connection : connections) {
        connection.close();
      }
    }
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
