package org.hoardlab.thesis;

import static org.hoardlab.thesis.Curves.leads;
import static org.hoardlab.thesis.Curves.ratios;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hoardlab.thesis.DataPoint.Kind;

/**
 * A figure that the thesis states, and how to compute ours from one seed's curves. Ratios are
 * content hit ratios on the web of 10,000 pages unless the wording says otherwise.
 *
 * @param thesis "-" where the thesis lacks the baseline
 */
record Claim(String section, String figure, String thesis, ToDoubleFunction<Curves> ours) {
  private static final String LARGE = "selectors-10000";
  private static final String SMALL = "selectors-2000";
  private static final String UNIFORM = "uniform-selectors";
  private static final String UNEVEN = "double Pareto, 15 min";

  static final List<Claim> ALL =
      List.of(
          new Claim("5.4.1", "cbh at 20 MB (%)", "80.9", c -> last(c.content(LARGE, "cbh"))),
          new Claim("5.4.1", "lfu-size at 20 MB (%)", "-", c -> last(c.content(LARGE, "lfu-size"))),
          new Claim("5.4.1", "gain at 20 MB (%)", "-", c -> last(c.content(LARGE, "gain"))),
          new Claim("5.4.1", "ceiling at 20 MB (%)", "-", c -> last(c.content(LARGE, "ceiling"))),
          new Claim(
              "5.4.2",
              "Poisson against double Pareto lengths, at most (%)",
              "2.5",
              c -> widest(leads(c.content(LARGE, "cbh"), c.content("sessions", UNEVEN)))),
          new Claim(
              "5.4.3", "15 against 60 min sessions, at most (%)", "1", c -> gap(c, "sessions")),
          factor("cbh over lfu, at most", "3.86", LARGE, "cbh", "lfu"),
          factor("cbh over lfu at 2,000 pages, at most", "1.46", SMALL, "cbh", "lfu"),
          factor("lfu-size over lfu, at most", "-", LARGE, "lfu-size", "lfu"),
          factor("cbh over lfu-size, at most", "-", LARGE, "cbh", "lfu-size"),
          lead("cbh above bps from 4 MB, mean (%)", "8", LARGE, "cbh", "bps"),
          lead("cbh above lfu-size from 4 MB, mean (%)", "-", LARGE, "cbh", "lfu-size"),
          lead("ceiling above cbh from 4 MB, mean (%)", "-", LARGE, "ceiling", "cbh"),
          new Claim("5.4.4", "cache sizes at which dfs is last (%)", "100", Claim::dfsIsLast),
          new Claim(
              "5.4.5",
              "loss from ignoring single profiles, at most (%)",
              "over 20",
              c -> loss(c, "profiles", "1 profile, ignored", "1 profile")),
          new Claim(
              "5.4.5",
              "loss from ignoring single profiles, at 20 MB (%)",
              "over 20",
              c ->
                  100
                      * (1
                          - last(c.content("profiles", "1 profile, ignored"))
                              / last(c.content("profiles", "1 profile")))),
          new Claim(
              "5.4.6",
              "cbh after 150 logs at 20 MB (%)",
              "over 50",
              c -> last(c.content("learning", "150 logs"))),
          new Claim(
              "5.4.6",
              "gain from 2,000 to 4,000 logs, at most (%)",
              "marginal",
              c ->
                  max(
                      leads(
                          c.content("learning", "4000 logs"), c.content("learning", "2000 logs")))),
          new Claim(
              "5.4.8",
              "loss at threshold 1e-4, at most (%)",
              "5.5",
              c -> loss(c, "threshold", "1e-4", "1e-5")),
          new Claim(
              "5.4.8",
              "loss at threshold 1e-3, at most (%)",
              "12",
              c -> loss(c, "threshold", "1e-3", "1e-5")),
          new Claim(
              "5.4.8",
              "best other exponents above 1 and 1, mean (%)",
              "below 0",
              Claim::bestOtherExponents),
          new Claim(
              "5.4.8",
              "a list at 1e-5 (ms)",
              "7000",
              c -> last(c.of("threshold", "1e-5", Kind.CPU_MS))),
          new Claim(
              "5.4.8",
              "a list at 1e-7 (ms)",
              "60000",
              c -> last(c.of("threshold", "1e-7", Kind.CPU_MS))),
          new Claim(
              "6.4.2", "cache of least energy, 4 objects (MB)", "8", c -> cheapest(c, "4 objects")),
          new Claim(
              "6.4.2",
              "cache of least energy, no objects (MB)",
              "1.5",
              c -> cheapest(c, "0 objects")),
          new Claim(
              "5.4.3",
              "uncapped dwell: 15 against 60 min, at most (%)",
              "1",
              c -> gap(c, "uncapped-sessions")),
          overStoppingLfu("stopping lfu: cbh over it, at most", "3.86", LARGE),
          overStoppingLfu("stopping lfu: the same at 2,000 pages", "1.46", SMALL),
          new Claim(
              "5.4.1",
              "uniform links: cbh at 20 MB (%)",
              "80.9",
              c -> last(c.content(UNIFORM, "cbh"))),
          factor("uniform links: cbh over lfu, at most", "3.86", UNIFORM, "cbh", "lfu"),
          lead("uniform links: cbh above bps from 4 MB (%)", "8", UNIFORM, "cbh", "bps"),
          lead("uniform links: cbh above lfu-size from 4 MB (%)", "-", UNIFORM, "cbh", "lfu-size"),
          new Claim(
              "5.4.5",
              "uniform links: loss from ignoring profiles (%)",
              "over 20",
              c -> loss(c, "uniform-profiles", "1 profile, ignored", "1 profile")));

  private static double gap(Curves curves, String experiment) {
    return widest(
        leads(
            curves.content(experiment, UNEVEN),
            curves.content(experiment, "double Pareto, 60 min")));
  }

  private static Claim overStoppingLfu(String figure, String thesis, String experiment) {
    return new Claim(
        "5.4.4",
        figure,
        thesis,
        c -> max(ratios(c.content(experiment, "cbh"), c.content("stopping-" + experiment, "lfu"))));
  }

  private static Claim factor(String figure, String thesis, String experiment, String a, String b) {
    return new Claim(
        "5.4.4",
        figure,
        thesis,
        c -> max(ratios(c.content(experiment, a), c.content(experiment, b))));
  }

  private static Claim lead(String figure, String thesis, String experiment, String a, String b) {
    return new Claim(
        "5.4.4",
        figure,
        thesis,
        c ->
            leads(c.content(experiment, a).tailMap(4.0), c.content(experiment, b))
                .average()
                .orElseThrow());
  }

  private static double loss(Curves curves, String experiment, String worse, String better) {
    return max(
        leads(curves.content(experiment, worse), curves.content(experiment, better))
            .map(lead -> -lead));
  }

  private static double dfsIsLast(Curves curves) {
    long last =
        SeedExperiments.CACHES.stream()
            .filter(
                cache ->
                    Collections.min(
                            SeedExperiments.SELECTORS,
                            Comparator.comparing(
                                selector ->
                                    curves.content(LARGE, selector).getOrDefault(cache, 0.0)))
                        .equals("dfs"))
            .count();
    return 100.0 * last / SeedExperiments.CACHES.size();
  }

  private static double bestOtherExponents(Curves curves) {
    return max(
        SeedExperiments.EXPONENTS.stream()
            .skip(1)
            .mapToDouble(
                pair ->
                    leads(curves.content("exponents", pair), curves.content("exponents", "1 1"))
                        .average()
                        .orElseThrow()));
  }

  private static double cheapest(Curves curves, String series) {
    return Collections.min(
            curves.of("energy-10000", series, Kind.ENERGY_J).entrySet(),
            Map.Entry.comparingByValue())
        .getKey();
  }

  private static double last(NavigableMap<Double, Double> curve) {
    return curve.lastEntry().getValue();
  }

  private static double widest(DoubleStream values) {
    return max(values.map(Math::abs));
  }

  private static double max(DoubleStream values) {
    return values.max().orElseThrow();
  }
}
