package org.hoardlab.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.hoardlab.hoarding.Blend;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.hoarding.evaluation.Training;
import org.hoardlab.hoarding.reference.NaiveCbh;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time for one hoard list, and for learning, in a heap of 1 GB. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-Xmx1g")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class HoardingBenchmark {
  /** A station that has learned the workload. */
  @State(Scope.Benchmark)
  public static class Station {
    final Knowledge knowledge = Stations.trained();
    final Selector cbh = Selectors.named("cbh");
  }

  /** The logs, not yet learned. */
  @State(Scope.Benchmark)
  public static class Logs {
    final List<UserLog> all = Stations.logs();
  }

  /** A selector other than cbh. */
  @State(Scope.Benchmark)
  public static class Other {
    @Param({"bps", "gain", "lfu-size"})
    public String selector = "";
  }

  @Benchmark
  public HoardList cbh(Station station) {
    return station.cbh.select(station.knowledge, ProfileMix.DEFAULT, Stations.CACHE);
  }

  /** Algorithms 5 and 6 as printed; the property tests hold {@link #cbh} to the same list. */
  @Benchmark
  public List<String> cbhNaive(Station station) {
    return new NaiveCbh(station.knowledge.blend(ProfileMix.DEFAULT), SelectorSettings.DEFAULT)
        .hoard(Stations.CACHE);
  }

  @Benchmark
  public HoardList lowThreshold(Station station) {
    return station
        .cbh
        .with(SelectorSettings.DEFAULT.withThreshold(1e-7))
        .select(station.knowledge, ProfileMix.DEFAULT, Stations.CACHE);
  }

  @Benchmark
  public HoardList other(Station station, Other other) {
    return Selectors.named(other.selector)
        .select(station.knowledge, ProfileMix.DEFAULT, Stations.CACHE);
  }

  /** The first list of an epoch, for which gain validates; {@link #other} times the later ones. */
  @Benchmark
  public HoardList learnAndValidate(Logs logs) {
    return Selectors.named("gain")
        .select(Training.DEFAULT.learn(logs.all), ProfileMix.DEFAULT, Stations.CACHE);
  }

  /** From page views to the graph that selectors read. */
  @Benchmark
  public Blend learn(Logs logs) {
    return Training.DEFAULT.learn(logs.all).blend(ProfileMix.DEFAULT);
  }
}
