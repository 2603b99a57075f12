package org.hoardlab.prefetching.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hoardlab.prefetching.Lifetime;
import org.junit.jupiter.api.Test;

class SignificanceTest {
  private static final Measure MEASURE = Measure.PRECISION;

  /** Student's sleep data (1908): t = -4.0621 and p = 0.002833 paired, p = 0.07919 unpaired. */
  private static final Score FIRST = score(0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0, 9);

  private static final Score SECOND =
      score(1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4, Double.NaN);

  private static Score score(double... users) {
    return new Score(
        "p",
        Lifetime.SESSION,
        Map.of(),
        Map.of(),
        new TreeMap<>(),
        Arrays.stream(users).mapToObj(value -> Map.of(MEASURE, value)).toList());
  }

  @Test
  void pairIsTestedOnTheUsersItShares() {
    Significance.Pair pair = Significance.pairs(List.of(FIRST, SECOND), MEASURE).get(0);
    assertThat(pair.users()).isEqualTo(10);
    assertThat(pair.difference()).isCloseTo(-1.58, within(1e-9));
    assertThat(pair.margin()).isCloseTo(0.8799, within(1e-4));
    assertThat(pair.t()).isCloseTo(-4.0621, within(1e-4));
    assertThat(pair.p()).isCloseTo(0.002833, within(1e-6));
    assertThat(pair.twoSampleP()).isCloseTo(0.07919, within(1e-5));
  }

  @Test
  void anovaOfTwoIsThePairedTestSquared() {
    Significance.Anova anova = Significance.anova(List.of(FIRST, SECOND), MEASURE);
    assertThat(anova.f()).isCloseTo(4.0621 * 4.0621, within(1e-3));
    assertThat(anova.p()).isCloseTo(0.002833, within(1e-6));
  }

  @Test
  void anovaOfThreeIsThatWorkedOutByHand() {
    Significance.Anova anova =
        Significance.anova(List.of(score(0, 2), score(3, 3), score(4, 6)), MEASURE);
    // Between: 16 on 2 degrees. Error: 4/3 on 2 degrees. F(2, 2) exceeds x with chance 1 / (1 + x).
    assertThat(anova.f()).isCloseTo(12, within(1e-9));
    assertThat(anova.p()).isCloseTo(1 / 13.0, within(1e-9));
  }

  @Test
  void holmScalesByRank() {
    List<Significance.Pair> pairs =
        Significance.pairs(
            List.of(score(1, 2, 3, 4), score(2, 2, 5, 4), score(9, 11, 12, 12)), MEASURE);
    assertThat(pairs.get(1).holmP()).isEqualTo(3 * pairs.get(1).p());
    assertThat(pairs.get(2).holmP()).isEqualTo(2 * pairs.get(2).p());
    assertThat(pairs.get(0).holmP()).isEqualTo(pairs.get(0).p());
  }

  @Test
  void tooLittleVariationGivesNoVerdict() {
    for (List<Score> scores :
        List.of(
            List.of(FIRST, FIRST),
            List.of(score(1), score(2)),
            List.of(score(1), score(Double.NaN)))) {
      assertThat(Significance.anova(scores, MEASURE).p()).isNaN();
      assertThat(Significance.pairs(scores, MEASURE).get(0).holmP()).isNaN();
    }
  }
}
