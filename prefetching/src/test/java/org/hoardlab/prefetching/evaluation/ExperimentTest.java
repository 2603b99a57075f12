package org.hoardlab.prefetching.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hoardlab.prefetching.Browsing.SEED;
import static org.hoardlab.prefetching.Browsing.links;
import static org.hoardlab.prefetching.Browsing.method;
import static org.hoardlab.prefetching.Browsing.trail;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Lifetime;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.units.Rate;
import org.junit.jupiter.api.Test;

class ExperimentTest {
  /** A page of 1 KB takes a second on it. */
  private static final Experiment.Link LINK =
      new Experiment.Link(Rate.kbits(16), Duration.ofMillis(500));

  private static Score score(History training, String method, Lifetime lifetime, Trail... test) {
    return new Experiment(training, List.of(test), url -> 1000, LINK, SEED)
        .score(method(method), PrefetchSettings.DEFAULTS, lifetime);
  }

  @Test
  void pagesThatLastOneRequestHitOnlyTheNext() {
    History training = new History(List.of(trail("t", "/a", "/b", "/c")));
    Score score =
        score(
            training,
            "markov",
            Lifetime.REQUEST,
            trail("u", "/a", "/x", "/b", "/c"),
            trail("v", "/x"));
    assertThat(score.measures())
        .containsEntry(Measure.REQUEST_HIT_RATIO, 1 / 5.0)
        .containsEntry(Measure.SESSION_HIT_RATIO, (1 / 4.0 + 0) / 2)
        .containsEntry(Measure.EFFICIENCY, 1 / 3.0)
        .containsEntry(Measure.COST_BYTES, 1500.0);
  }

  @Test
  void pagesThatLastASessionAreSentOnceAndARevisitIsNoRequest() {
    History training = new History(List.of(trail("t", "/a", "/b", "/c", "/d")));
    Score score =
        score(training, "markov", Lifetime.SESSION, trail("u", "/a", "/x", "/b", "/a", "/c"));
    assertThat(score.measures())
        .containsEntry(Measure.HIT_RATIO, 0.5)
        .containsEntry(Measure.PRECISION, 2 / 3.0)
        .containsEntry(Measure.TRAFFIC_FACTOR, 0.75)
        .containsEntry(Measure.LATENCY_REDUCTION, 0.5)
        .containsEntry(Measure.TRAFFIC_RATIO, 1.25);
  }

  @Test
  void thirtyPercentOfNineLinksAreInterpolatedAsInThePaper() {
    String nine =
        links(IntStream.rangeClosed(1, 9).mapToObj(i -> "/" + i + "=x").toArray(String[]::new));
    History site = new History(List.of(), url -> url.equals("/page") ? nine : "");
    Score score = score(site, "top-down", Lifetime.SESSION, trail("u", "/page", "/3"));
    assertThat(score.measures().get(Measure.PAGES_SENT)).isCloseTo(2.7, within(1e-9));
    assertThat(score.measures().get(Measure.PRECISION)).isCloseTo(0.7 / 2.7, within(1e-9));
    assertThat(score.byShare().get(0.3)).isEqualTo(score.measures());
    assertThat(
            score(site, "random", Lifetime.SESSION, trail("u", "/page", "/3")).byShare().get(1.0))
        .isEqualTo(score.byShare().get(1.0));
  }

  @Test
  void precisionOfNothingIsNotANumber() {
    assertThat(
            score(History.NONE, "markov", Lifetime.REQUEST, trail("u", "/a"))
                .measures()
                .get(Measure.PRECISION))
        .isNaN();
  }
}
