package org.hoardlab.hoarding.selectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.hoarding.Fixtures.hoard;
import static org.hoardlab.hoarding.Fixtures.knowing;
import static org.hoardlab.hoarding.Fixtures.learn;
import static org.hoardlab.hoarding.Fixtures.session;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.hoarding.InformationGraph;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.Test;

class ExpectedGainTest {
  private final Knowledge knowledge = new Knowledge();

  private void viewAt(long second, String pages) {
    knowledge.learn(session(pages, ProfileMix.DEFAULT, second), null);
  }

  private static Set<String> expected(Knowledge known, long kilobytes) {
    return new ExpectedGain().select(known, ProfileMix.DEFAULT, Bytes.kilo(kilobytes)).urls();
  }

  @Test
  void manyUsersOutweighOneEagerUser() {
    knowledge.learn(Collections.nCopies(20, session("eager*")));
    learn(knowledge, 8, session("shared*"), null);
    knowledge.endEpoch();

    assertThat(hoard("lfu", knowledge, 1)).containsExactly("eager");
    assertThat(expected(knowledge, 1)).containsExactly("shared");
  }

  @Test
  void risingPageOvertakesAFadedOneWithMoreViews() {
    for (int hour = 0; hour < 100; hour++) {
      viewAt(hour * 3600L, hour < 75 ? "old*" : "new*");
    }
    knowledge.endEpoch();

    assertThat(expected(knowledge, 1)).containsExactly("new");
  }

  @Test
  void steadyDemandGetsNoTrend() {
    UniformRandomProvider random = new Seed(1).stream();
    for (int second = 0; second < 8000; second++) {
      viewAt(second, random.nextInt(200) + "*");
    }
    knowledge.endEpoch();
    InformationGraph graph = knowledge.blend(ProfileMix.DEFAULT).parts().get(0).graph();

    double[] trends =
        Trends.of(graph.nodes().stream().map(InformationGraph.Node::audience).toList());
    assertThat(Arrays.stream(trends).map(trend -> Math.abs(trend - 1)).average().orElseThrow())
        .isLessThan(0.03);
  }

  @Test
  void rarePageGainsFromThePageThatLeadsToIt() {
    Knowledge known = knowing("5 /hub/*", "1 /hub/* /z/rare*", "5 /x/*", "1 /y/* /a/rare*");
    assertThat(expected(known, 9)).containsSubsequence("/z/rare", "/a/rare");
  }

  @Test
  void rarePageGainsFromItsFolder() {
    assertThat(expected(knowing("1 /a/rare*", "1 /z/rare*", "9 /z/known*"), 2))
        .containsExactly("/z/known", "/z/rare");
  }

  @Test
  void stationFollowsAChangeOfInterestAcrossEpochs() {
    for (int epoch = 0; epoch < 12; epoch++) {
      for (int user = 0; user < 10; user++) {
        viewAt(epoch * 600L + user, epoch < 10 ? "before*" : "after*");
      }
      knowledge.endEpoch();
    }

    assertThat(expected(knowledge, 2)).containsExactly("after", "before");
  }
}
