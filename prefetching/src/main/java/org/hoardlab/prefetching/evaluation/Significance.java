package org.hoardlab.prefetching.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.inference.DataDispersion;
import org.apache.commons.statistics.inference.TTest;

/**
 * Whether predictors differ by more than chance. An observation is one user's figure, because one
 * user's sessions are not independent. A test that the data cannot support gives not-a-number.
 */
public final class Significance {
  /** A two-way analysis of variance, predictor by user: the test of the predictor's effect. */
  public record Anova(Measure measure, int users, int df, int errorDf, double f, double p) {}

  /**
   * Two predictors on the same users.
   *
   * @param difference the mean over users of the first's figure less the second's
   * @param margin half the width of the difference's 95% confidence interval
   * @param p of the paired t-test, two-sided
   * @param holmP the same after Holm's correction for the number of pairs
   * @param twoSampleP of the unpaired t-test that Georgakis, Li and Gordan use
   */
  public record Pair(
      Measure measure,
      String first,
      String second,
      int users,
      double difference,
      double margin,
      double t,
      double p,
      double holmP,
      double twoSampleP) {
    private Pair corrected(double holm) {
      return new Pair(measure, first, second, users, difference, margin, t, p, holm, twoSampleP);
    }
  }

  private Significance() {}

  /** Over the users who have the measure under every one of two or more predictors. */
  public static Anova anova(List<Score> scores, Measure measure) {
    double[][] table = complete(scores, measure);
    int predictors = table.length;
    int users = table[0].length;
    int df = predictors - 1;
    int errorDf = df * Math.max(0, users - 1);
    double[] means = Arrays.stream(table).mapToDouble(Significance::mean).toArray();
    double grand = mean(means);
    double between = users * Arrays.stream(means).map(m -> (m - grand) * (m - grand)).sum();
    double error = 0;
    for (int user = 0; user < users; user++) {
      int column = user;
      double userMean = mean(Arrays.stream(table).mapToDouble(row -> row[column]).toArray());
      for (int i = 0; i < predictors; i++) {
        error += Math.pow(table[i][user] - means[i] - userMean + grand, 2);
      }
    }
    if (errorDf == 0 || isRoundingError(Math.sqrt(error / errorDf), grand)) {
      return new Anova(measure, users, df, errorDf, Double.NaN, Double.NaN);
    }
    double f = (between / df) / (error / errorDf);
    double p = FDistribution.of(df, errorDf).survivalProbability(f);
    return new Anova(measure, users, df, errorDf, f, p);
  }

  /** Every pair, each over the users who have the measure under both. */
  public static List<Pair> pairs(List<Score> scores, Measure measure) {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < scores.size(); i++) {
      for (int j = i + 1; j < scores.size(); j++) {
        pairs.add(pair(scores.get(i), scores.get(j), measure));
      }
    }
    double[] ps = pairs.stream().mapToDouble(Pair::p).filter(Double::isFinite).sorted().toArray();
    return pairs.stream().map(pair -> pair.corrected(holm(pair.p(), ps))).toList();
  }

  private static Pair pair(Score first, Score second, Measure measure) {
    double[][] both = complete(List.of(first, second), measure);
    int users = both[0].length;
    double[] differences = new double[users];
    Arrays.setAll(differences, user -> both[0][user] - both[1][user]);
    double difference = mean(differences);
    double squares = Arrays.stream(differences).map(d -> Math.pow(d - difference, 2)).sum();
    double deviation = Math.sqrt(squares / (users - 1));
    double margin = Double.NaN;
    double t = Double.NaN;
    double p = Double.NaN;
    double unpaired = Double.NaN;
    if (users > 1 && !isRoundingError(deviation, mean(both[0]))) {
      TTest.Result paired = TTest.withDefaults().pairedTest(both[0], both[1]);
      double quantile = TDistribution.of(users - 1).inverseSurvivalProbability(0.025);
      margin = quantile * deviation / Math.sqrt(users);
      t = paired.getStatistic();
      p = paired.getPValue();
      unpaired =
          TTest.withDefaults()
              .with(DataDispersion.HOMOSCEDASTIC)
              .test(both[0], both[1])
              .getPValue();
    }
    return new Pair(
        measure,
        first.predictor(),
        second.predictor(),
        users,
        difference,
        margin,
        t,
        p,
        p,
        unpaired);
  }

  private static double holm(double p, double[] ascending) {
    double corrected = p;
    for (int rank = 0; rank < ascending.length && ascending[rank] <= p; rank++) {
      corrected = Math.max(corrected, (ascending.length - rank) * ascending[rank]);
    }
    return Math.min(1, corrected);
  }

  /** A row for each predictor, a column for each user who has a figure in all rows. */
  private static double[][] complete(List<Score> scores, Measure measure) {
    List<double[]> rows =
        scores.stream()
            .map(
                score ->
                    score.byUser().stream()
                        .mapToDouble(user -> user.getOrDefault(measure, Double.NaN))
                        .toArray())
            .toList();
    int[] users =
        IntStream.range(0, rows.get(0).length)
            .filter(user -> rows.stream().allMatch(row -> Double.isFinite(row[user])))
            .toArray();
    return rows.stream()
        .map(row -> Arrays.stream(users).mapToDouble(user -> row[user]).toArray())
        .toArray(double[][]::new);
  }

  private static boolean isRoundingError(double deviation, double scale) {
    return deviation <= 1e-12 * Math.max(1, Math.abs(scale));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }
}
