package org.hoardlab.workload.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hoardlab.workload.Fixtures.assertChance;
import static org.hoardlab.workload.Fixtures.assertDoublePareto;
import static org.hoardlab.workload.Fixtures.assertZipf;
import static org.hoardlab.workload.Fixtures.shareAbove;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.random.Seed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HabitsTest {
  private static final int DRAWS = 100_000;

  private final Habits habits = new Habits(BrowsingSettings.DEFAULT);
  private final UniformRandomProvider random = new Seed(1).stream();

  @Test
  void dwellIsDoublePareto() {
    assertDoublePareto(sample(() -> habits.dwell(random).toMillis() / 1e3), 0.37, 0.8, 1, 12, 3600);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 12, 100})
  void linkPositionIsDoubleParetoOverThePagesLinks(int links) {
    assertDoublePareto(
        sample(() -> habits.linkPosition(random, links) + 1), 0.1, 2.4, 1, 12, links + 1);
  }

  @Test
  void uniformChoiceSpreadsTheClicksBeforeTheKneeAndKeepsTheRest() {
    Habits uniform =
        new Habits(BrowsingSettings.DEFAULT.withLinkChoice(BrowsingSettings.LinkChoice.UNIFORM));
    assertThat(shareOfFirst(3, habits, 7)).isCloseTo(0.69, within(0.01));
    assertThat(shareOfFirst(3, uniform, 7)).isCloseTo(3.0 / 7, within(0.01));
    assertThat(shareOfFirst(11, uniform, 50)).isCloseTo(shareOfFirst(11, habits, 50), within(0.01));
  }

  private double shareOfFirst(int first, Habits user, int links) {
    return Arrays.stream(sample(() -> user.linkPosition(random, links) < first ? 1 : 0))
        .average()
        .orElseThrow();
  }

  @Test
  void viewsPerLogArePoisson() {
    double[] views = sample(() -> habits.views(random));
    assertThat(Arrays.stream(views).average().orElseThrow()).isCloseTo(100, within(0.15));
    assertThat(Arrays.stream(views).map(x -> (x - 100) * (x - 100)).average().orElseThrow())
        .isCloseTo(100, within(2.0));
  }

  @Test
  void viewsPerLogCanBeDoublePareto() {
    Habits uneven =
        new Habits(BrowsingSettings.DEFAULT.withLength(BrowsingSettings.Length.DOUBLE_PARETO, 100));
    assertDoublePareto(sample(() -> uneven.views(random)), 0.3, 1.5, 1, 100, 2001);
  }

  /** Mean 0.54 and deviation 0.23 give a median of 0.4968 and put 4.33% above 1. */
  @Test
  void revisitChanceIsLognormalAndAtMostOne() {
    double[] chances = sample(() -> habits.revisitChance(random));
    assertChance(shareAbove(chances, 0.4968), 0.5, DRAWS);
    assertChance(shareAbove(chances, Math.nextDown(1.0)), 0.0433, DRAWS);
    assertThat(shareAbove(chances, 1)).isZero();
  }

  /** Mean 1.5 and deviation 0.8 put 40.1% above 1.5 and 10.2% above 2.5. */
  @Test
  void revisitDepthIsLognormal() {
    double[] depths = sample(() -> habits.revisitDepth(random));
    assertThat(shareAbove(depths, 0)).isOne();
    assertChance(shareAbove(depths, 1), 0.4012, DRAWS);
    assertChance(shareAbove(depths, 2), 0.1019, DRAWS);
  }

  @Test
  void jumpChanceIsZipfOverTenToTwentyPercent() {
    assertZipf(sample(() -> Math.rint(100 * habits.jumpChance(random)) - 9), 1.2, 11);
  }

  @Test
  void profilesPerUserAreZipfAndNoneIsPreferred() {
    List<ProfileMix> mixes =
        Stream.generate(() -> Habits.mix(random, List.of("a", "b", "c", "d", "e"), 3))
            .limit(DRAWS)
            .toList();
    assertZipf(mixes.stream().mapToDouble(mix -> mix.shares().size()).toArray(), 0.8, 3);
    assertChance(
        mixes.stream()
            .mapToDouble(mix -> mix.shares().getOrDefault("e", 0.0))
            .average()
            .orElseThrow(),
        0.2,
        DRAWS);
  }

  private static double[] sample(DoubleSupplier draw) {
    return DoubleStream.generate(draw).limit(DRAWS).toArray();
  }
}
