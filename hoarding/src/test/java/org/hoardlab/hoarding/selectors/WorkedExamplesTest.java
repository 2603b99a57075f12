package org.hoardlab.hoarding.selectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hoardlab.hoarding.Fixtures.hoard;
import static org.hoardlab.hoarding.Fixtures.knowing;
import static org.hoardlab.hoarding.Fixtures.learn;
import static org.hoardlab.hoarding.Fixtures.session;

import java.util.List;
import java.util.Map;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The examples in chapter 3 of Bürklen 2007, each from sessions that give its probabilities. */
class WorkedExamplesTest {
  private static HoardList select(String selector, Knowledge knowledge, double alpha, double beta) {
    return Selectors.named(selector, SelectorSettings.DEFAULT.withExponents(alpha, beta))
        .select(knowledge, ProfileMix.DEFAULT, Bytes.mega(1));
  }

  private static double relevance(HoardList list, String url) {
    return list.pages().stream()
        .filter(it -> it.url().equals(url))
        .findAny()
        .orElseThrow()
        .relevance();
  }

  @Test
  void traversalsOfFigure313TakeLikelierEdgesFirst() {
    Knowledge knowledge = knowing("3 E F J I", "1 E F T", "2 G F", "1 A B D");
    assertThat(hoard("dfs", knowledge, 9))
        .containsExactly("E", "F", "J", "I", "T", "G", "A", "B", "D");
    assertThat(hoard("bfs", knowledge, 9))
        .containsExactly("E", "G", "A", "F", "B", "J", "T", "D", "I");
  }

  @Test
  void pageOfFigure314CountsWithItsBestPath() {
    assertThat(relevance(select("bps", knowing("3 A T", "4 E T", "3 E"), 1, 1), "T"))
        .isCloseTo(0.4, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.110, 0.074, A", "1, 0.06, 0.055, A", "2, 0.018, 0.030, B"})
  void relevancePerByteIsThatOfTable34(double alpha, double a, double b, String first) {
    HoardList list = select("bps", knowing("30 A:5", "55 B:10", "15 C:500"), alpha, 1);

    assertThat(relevance(list, "A") / 5).isCloseTo(a, within(0.0005));
    assertThat(relevance(list, "B") / 10).isCloseTo(b, within(0.0005));
    assertThat(list.urls()).first().isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1, 0.47, 0.71", "1, 0.5, 0.64, 0.5", "1, 1, 0.45, 0.5"})
  void clusterRelevanceIsThatOfTable35(double alpha, double beta, double c1, double c2) {
    assertThat(relevance(select("cbh", knowing("9 C*", "9 C", "2 X"), alpha, beta), "C"))
        .isCloseTo(c1, within(0.005));
    assertThat(relevance(select("cbh", knowing("1 C*", "1 X"), alpha, beta), "C"))
        .isCloseTo(c2, within(0.005));
  }

  /** The table's relevances sum to more than one graph can give, so they are scaled by 1/1.1. */
  @Test
  void iterativeSortingOfTable36FillsTheCacheWithThreeClusters() {
    Knowledge knowledge =
        knowing("5 A:10 B:5*", "45 A:10 B:5* C:4 D:4*", "40 E:6 F:6 G:6*", "20 X:6 Y:6*");

    assertThat(hoard("cbh", knowledge, 35)).containsExactly("A", "B", "C", "D", "X", "Y");
  }

  @Test
  void profilesOfFigure317MergeByEdgeForTraversalsAndByClusterForCbh() {
    ProfileMix p1 = ProfileMix.of("p1");
    ProfileMix p2 = ProfileMix.of("p2");
    Knowledge knowledge = new Knowledge();
    learn(knowledge, 18, session("A C*", p1, 0), null);
    learn(knowledge, 42, session("A D", p1, 0), null);
    learn(knowledge, 40, session("B", p1, 0), null);
    learn(knowledge, 1, session("A C*", p2, 0), null);
    learn(knowledge, 1, session("D B", p2, 0), null);
    knowledge.endEpoch();
    ProfileMix mix = new ProfileMix(Map.of("p1", 0.9, "p2", 0.1));

    // The thesis misprints this product as 0.1625.
    assertThat(relevance(new Bfs().select(knowledge, mix, Bytes.mega(1)), "C"))
        .isCloseTo(0.2183, within(1e-12));
    assertThat(relevance(new Cbh().select(knowledge, mix, Bytes.mega(1)), "C"))
        .isCloseTo(0.9 * 0.18 + 0.1 * 0.5, within(1e-12));
  }

  @Test
  void zonesMergeAsTheChanceOfAtLeastOne() {
    Knowledge knowledge = new Knowledge();
    List.of("A*", "A", "B", "B").forEach(pages -> knowledge.learn(session(pages), "east"));
    knowledge.learn(session("A*"), "west");
    knowledge.endEpoch();

    double path = 1 - (1 - 0.5 * 0.8) * (1 - 1 * 0.3);
    double content = 1 - (1 - 0.5 * 0.8) * (1 - 1 * 0.3);
    assertThat(
            relevance(
                select("cbh", knowledge.onRoute(Map.of("east", 0.8, "west", 0.3)), 1, 1), "A"))
        .isCloseTo(path * content, within(1e-12));
  }
}
