package org.hoardlab.hoarding.selectors;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.hoardlab.hoarding.Audience;
import org.hoardlab.hoarding.Timeline;

/**
 * Estimates how each page's current demand compares with its mean. Either the page's share of all
 * demand was steady, or it changed at one of a few change points; the estimate averages over these
 * cases by their posterior probability. The prior of each case is fitted to the log by expectation
 * maximisation, so that favouring recent demand adds no noise to a log without drift.
 */
final class Trends {
  /**
   * The times at which a change is tested for, each given as the share of all demand that came
   * after it.
   */
  private static final double[] RECENT_SHARES = {1 / 2.0, 1 / 4.0, 1 / 8.0, 1 / 16.0, 1 / 32.0};

  private static final int STEADY = 0;
  private static final int FITTING_ROUNDS = 30;

  /** The time of a possible change, and the share of all demand after it. */
  private record Change(Instant time, double share) {}

  /**
   * For each case, steady first: the likelihood of a page's history, and the factor that the case
   * implies.
   */
  private static final class Evidence {
    private final double[] likelihoods;
    private final double[] factors;

    Evidence(double[] likelihoods, double[] factors) {
      this.likelihoods = likelihoods;
      this.factors = factors;
    }

    double[] posterior(double[] prior) {
      double[] posterior = new double[prior.length];
      double sum = 0;
      for (int i = 0; i < prior.length; i++) {
        posterior[i] = prior[i] * likelihoods[i];
        sum += posterior[i];
      }
      for (int i = 0; i < prior.length; i++) {
        posterior[i] /= sum;
      }
      return posterior;
    }

    double factor(double[] prior) {
      double[] posterior = posterior(prior);
      double factor = 0;
      for (int i = 0; i < prior.length; i++) {
        factor += posterior[i] * factors[i];
      }
      return factor;
    }
  }

  private Trends() {}

  /** A factor for each page: 1 if it is steady, more if it is rising, less if it is fading. */
  static double[] of(List<Audience> pages) {
    List<Change> changes = changes(Timeline.sum(pages.stream().map(Audience::timeline).toList()));
    List<Evidence> evidence = pages.stream().map(page -> weigh(page.timeline(), changes)).toList();
    // A page that one user saw once cannot show whether demand changes.
    List<Evidence> informative =
        IntStream.range(0, pages.size())
            .filter(i -> pages.get(i).logs() > 1)
            .mapToObj(evidence::get)
            .toList();
    double[] prior = fit(informative, changes.size() + 1);
    return evidence.stream().mapToDouble(page -> page.factor(prior)).toArray();
  }

  private static List<Change> changes(Timeline all) {
    return Arrays.stream(RECENT_SHARES)
        .mapToObj(all::startOfLast)
        .distinct()
        .map(time -> new Change(time, all.since(time) / all.total()))
        .filter(change -> change.share() > 0 && change.share() < 0.9)
        .toList();
  }

  /**
   * Under a change, the share of the page's demand after the change point has a beta prior around
   * the steady value, with the weight of one log.
   */
  private static Evidence weigh(Timeline page, List<Change> changes) {
    double[] logLikelihoods = new double[changes.size() + 1];
    double[] factors = new double[changes.size() + 1];
    factors[STEADY] = 1;
    double total = page.total();
    for (int i = 1; i < factors.length; i++) {
      double share = changes.get(i - 1).share();
      double after = page.since(changes.get(i - 1).time());
      double before = total - after;
      logLikelihoods[i] =
          LogBeta.value(after + share, before + 1 - share)
              - LogBeta.value(share, 1 - share)
              - after * StrictMath.log(share)
              - before * StrictMath.log1p(-share);
      factors[i] = (after + share) / (total + 1) / share;
    }
    double highest = Arrays.stream(logLikelihoods).max().orElseThrow();
    return new Evidence(
        Arrays.stream(logLikelihoods).map(log -> StrictMath.exp(log - highest)).toArray(), factors);
  }

  /**
   * Fits the prior of each case. The starting guess counts as one more page, so that no case gets a
   * probability of zero.
   */
  private static double[] fit(List<Evidence> pages, int cases) {
    double[] guess = new double[cases];
    Arrays.setAll(guess, i -> i == STEADY ? 0.5 : 0.5 / (cases - 1));
    double[] prior = guess;
    for (int round = 0; round < FITTING_ROUNDS; round++) {
      double[] sums = guess.clone();
      for (Evidence page : pages) {
        double[] posterior = page.posterior(prior);
        Arrays.setAll(sums, i -> sums[i] + posterior[i]);
      }
      prior = Arrays.stream(sums).map(sum -> sum / (pages.size() + 1)).toArray();
    }
    return prior;
  }
}
