package org.hoardlab.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.hoardlab.report.html.ReportPage;
import org.hoardlab.report.html.WinnerChart;
import org.hoardlab.report.model.Distribution;
import org.hoardlab.report.model.Finding;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.report.model.TrialResult;
import org.hoardlab.report.model.ViewsOverTime;

/** Holds the headlines of made-up results against a paired t-test of its own. */
class HeadlinesTest {
  /** The 97.5th percentile of Student's t, by degrees of freedom. */
  private static final double[] T = {Double.NaN, 12.7062047, 4.3026527, 3.1824463, 2.7764451};

  private static final int VIEWS = 10;

  private static final class Study {
    /** Mean latencies by point, variant and seed; NaN for a trial that was not run. */
    final double[][][] latency;

    /** By point and variant: whether one view fails in each trial. */
    final boolean[][] failing;

    private Study(double[][][] latency, boolean[][] failing) {
      this.latency = latency;
      this.failing = failing;
    }

    /** Few levels and few amounts of scatter, so that exact ties and near ones are common. */
    static Study of(Random random, int points, int variants, int seeds) {
      Study study = new Study(new double[points][variants][seeds], new boolean[points][variants]);
      int[] usualLevel = random.ints(variants, 1, 4).toArray();
      boolean flawed = random.nextInt(3) == 0;
      for (int point = 0; point < points; point++) {
        for (int variant = 0; variant < variants; variant++) {
          int level = random.nextInt(4) == 0 ? 1 + random.nextInt(3) : usualLevel[variant];
          double scatter = new double[] {0, 0, 5, 90}[random.nextInt(4)];
          study.failing[point][variant] = flawed && random.nextInt(8) == 0;
          for (int seed = 0; seed < seeds; seed++) {
            study.latency[point][variant][seed] =
                flawed && random.nextInt(10) == 0
                    ? Double.NaN
                    : 100 * level + 30 * seed + scatter * random.nextDouble();
          }
        }
      }
      return study;
    }

    boolean beats(int point, int one, int other) {
      double[] gains =
          IntStream.range(0, latency[point][one].length)
              .mapToDouble(seed -> latency[point][other][seed] - latency[point][one][seed])
              .filter(Double::isFinite)
              .toArray();
      int n = gains.length;
      if (n < 2 || (failing[point][one] && !failing[point][other])) {
        return false;
      }
      double mean = Arrays.stream(gains).sum() / n;
      double squares = Arrays.stream(gains).map(gain -> (gain - mean) * (gain - mean)).sum();
      return mean > T[n - 1] * Math.sqrt(squares / (n - 1) / n);
    }

    boolean isBeaten(int point, int variant) {
      return variants().anyMatch(other -> beats(point, other, variant));
    }

    /** For a study of one point. */
    boolean failsMoreThanTheBest(int variant) {
      String best =
          Finding.of(Metric.LATENCY_MEAN, summary().outcomes()).orElseThrow().best().variant();
      return failing[0][variant] && !failing[0][namedIn(List.of(best)).get(0)];
    }

    boolean beatsAllEverywhere(int variant) {
      return points()
          .allMatch(point -> variants().allMatch(it -> it == variant || beats(point, variant, it)));
    }

    IntStream points() {
      return IntStream.range(0, latency.length);
    }

    IntStream variants() {
      return IntStream.range(0, latency[0].length);
    }

    Summary summary() {
      List<TrialId> planned = new ArrayList<>();
      List<TrialResult> results = new ArrayList<>();
      for (int point = 0; point < latency.length; point++) {
        for (int variant = 0; variant < latency[point].length; variant++) {
          for (int seed = 0; seed < latency[point][variant].length; seed++) {
            TrialId trial = new TrialId("v" + variant, Map.of("count", "" + point), seed + 1, seed);
            planned.add(trial);
            if (Double.isFinite(latency[point][variant][seed])) {
              results.add(result(trial, latency[point][variant][seed], failing[point][variant]));
            }
          }
        }
      }
      return new Summary(Samples.run(planned.toArray(TrialId[]::new)), List.of(), results);
    }
  }

  @Property(seed = "25", tries = 250)
  void noHeadlineNamesAVariantThatIsClearlyBeatenSomewhere(
      @ForAll Random random,
      @ForAll @IntRange(min = 1, max = 6) int points,
      @ForAll @IntRange(min = 2, max = 5) int variants,
      @ForAll @IntRange(min = 1, max = 5) int seeds) {
    Study study = Study.of(random, points, variants, seeds);
    Summary summary = study.summary();
    List<Integer> named = namedIn(found("(?m)^Mean latency: (.*)", ComparisonTable.of(summary)));

    assertThat(named).noneMatch(it -> study.points().anyMatch(point -> study.isBeaten(point, it)));
    assertThat(namedIn(found("class=\"headline\">([^<]*)", ReportPage.of(summary))))
        .isEqualTo(named);
    if (seeds == 1) {
      assertThat(named).isEmpty();
    }
    study
        .variants()
        .filter(study::beatsAllEverywhere)
        .forEach(best -> assertThat(named).containsExactly(best));
    Statistics.collect(Math.min(2, named.size()));
    Statistics.coverage(
        cases -> List.of(0, 1, 2).forEach(winners -> cases.check(winners).count(n -> n >= 10)));
  }

  @Property(seed = "25", tries = 100)
  void pictureNamesAllThatNothingBeatsAndThatFailNoMoreViews(
      @ForAll Random random,
      @ForAll @IntRange(min = 2, max = 5) int variants,
      @ForAll @IntRange(min = 1, max = 5) int seeds) {
    Study study = Study.of(random, 1, variants, seeds);
    WinnerChart.of(Map.of("run", study.summary()), List.of(Metric.LATENCY_MEAN))
        .ifPresent(
            chart ->
                assertThat(namedIn(found(">(v\\d)</text>", chart.svg())))
                    .isEqualTo(
                        chart.svg().contains("<title>no verdict")
                            ? List.of()
                            : study
                                .variants()
                                .filter(
                                    it ->
                                        Arrays.stream(study.latency[0][it])
                                            .anyMatch(Double::isFinite))
                                .filter(it -> !study.isBeaten(0, it))
                                .filter(it -> !study.failsMoreThanTheBest(it))
                                .boxed()
                                .toList()));
  }

  private static TrialResult result(TrialId trial, double latency, boolean failing) {
    Distribution none = new Distribution(0, List.of());
    Map<Metric, Double> figures =
        Map.of(
            Metric.LATENCY_MEAN,
            latency,
            Metric.REQUESTS,
            (double) VIEWS,
            Metric.FAILED,
            failing ? 1.0 : 0.0);
    return new TrialResult(
        trial, true, true, List.of(), "linear", figures, none, none, ViewsOverTime.EMPTY, null);
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(it -> it.group(1)).toList();
  }

  private static List<Integer> namedIn(List<String> texts) {
    return found("v(\\d)", String.join(" ", texts)).stream().map(Integer::valueOf).toList();
  }
}
