package org.hoardlab.hoarding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.hoarding.Fixtures.session;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HitRatiosTest {
  @Test
  void pathNeedsThePageAndTheTransitPagesJustBeforeIt() {
    List<Session> log = List.of(session("A B* C D* E*"));

    assertThat(HitRatios.of(log, Set.of("B", "C", "D")))
        .isEqualTo(new HitRatios(0.6, 2 / 3.0, 1 / 3.0));
    assertThat(HitRatios.of(log, Set.of("A", "C"))).isEqualTo(new HitRatios(0.4, 0, 0));
    assertThat(HitRatios.of(log, Set.of("E"))).isEqualTo(new HitRatios(0.2, 1 / 3.0, 1 / 3.0));
  }

  @Test
  void pageCountsOnceWithItsHighestWeightAndPathsStopAtSessions() {
    List<Session> log = List.of(session("A A A B* C"), session("A*"));

    assertThat(HitRatios.of(log, Set.of("A"))).isEqualTo(new HitRatios(1 / 3.0, 0.5, 0.5));
  }

  @Test
  void changingHoardEarnsOnlyTheWeightOfTheViewsItServed() {
    List<Session> log = List.of(session("A* B* A"));

    assertThat(HitRatios.of(log, visit -> visit.time().getEpochSecond() >= 1))
        .isEqualTo(new HitRatios(1, 0.5, 0.5));
  }

  @Test
  void meanWeighsUsersAlikeAndLeavesOutThoseWithoutARatio() {
    Set<String> hoard = Set.of("A");
    List<HitRatios> users =
        Stream.of(List.of(session("A* B* C* D*")), List.of(session("A")), List.<Session>of())
            .map(log -> HitRatios.of(log, hoard))
            .toList();

    assertThat(HitRatios.mean(users)).isEqualTo(new HitRatios(0.625, 0.25, 0.25));
    assertThat(HitRatios.mean(List.of())).isEqualTo(new HitRatios(0, 0, 0));
  }
}
