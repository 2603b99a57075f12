package org.hoardlab.hoarding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.hoarding.Fixtures.hoard;
import static org.hoardlab.hoarding.Fixtures.learn;
import static org.hoardlab.hoarding.Fixtures.session;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.hoarding.InformationGraph.Edge;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.Test;

class KnowledgeTest {
  private static InformationGraph graph(Knowledge knowledge) {
    return knowledge.blend(ProfileMix.DEFAULT).parts().get(0).graph();
  }

  private static InformationGraph.Node node(Knowledge knowledge, String url) {
    return graph(knowledge).nodes().stream()
        .filter(n -> n.page().url().equals(url))
        .findAny()
        .orElseThrow();
  }

  private static Map<String, Double> byUrl(List<Edge> edges) {
    return edges.stream()
        .collect(Collectors.toMap(e -> e.target().page().url(), Edge::probability));
  }

  private static List<Double> requestsAfterEach(Ageing ageing, int... sessionsPerEpoch) {
    Knowledge knowledge = new Knowledge(ageing);
    List<Double> counts = new ArrayList<>();
    for (int sessions : sessionsPerEpoch) {
      learn(knowledge, sessions, session("A*"), null);
      knowledge.learn(session("other"), null);
      knowledge.endEpoch();
      counts.add(node(knowledge, "A").usage().requests());
    }
    return counts;
  }

  @Test
  void repeatViewInTheThesisLogLeadsToTheSinkAndGoesOnFromThePage() {
    Knowledge knowledge = new Knowledge();
    knowledge.learn(SessionRules.DEFAULT.split(Fixtures.thesisLog()));
    knowledge.endEpoch();

    assertThat(byUrl(graph(knowledge).starts())).isEqualTo(Map.of("A", 0.5, "E", 0.5));
    assertThat(node(knowledge, "T").edges()).isEmpty();
    assertThat(byUrl(node(knowledge, "F").edges())).isEqualTo(Map.of("T", 0.5, "J", 0.5));
    assertThat(node(knowledge, "F").usage())
        .extracting(Usage::views, Usage::requests, Usage::content)
        .containsExactly(2.0, 1.0, 1.0);
    assertThat(knowledge.size()).isEqualTo(new Knowledge.Size(8, 11));
  }

  @Test
  void edgeProbabilityCountsTheEdgeToTheSink() {
    assertThat(byUrl(node(Fixtures.knowing("1 A B", "3 A"), "A").edges()))
        .isEqualTo(Map.of("B", 0.25));
  }

  @Test
  void selectionSeesNothingOfTheOpenEpoch() {
    Knowledge knowledge = Fixtures.knowing("1 A:2*");
    learn(knowledge, 5, session("A:9* B*"), null);
    for (String selector : Selectors.names()) {
      assertThat(hoard(selector, knowledge, 5)).as(selector).containsExactly("A");
    }

    knowledge.learn(session("A:3*"), null);
    knowledge.endEpoch();
    assertThat(node(knowledge, "A").page().size()).isEqualTo(Bytes.kilo(9));
  }

  @Test
  void firstEpochSetsTheCountAndLaterOnesSmoothIt() {
    assertThat(requestsAfterEach(Ageing.DEFAULT, 8, 4, 0)).containsExactly(8.0, 6.0, 3.0);
    assertThat(requestsAfterEach(Ageing.exponential(0.75), 8, 4)).containsExactly(8.0, 7.0);
  }

  @Test
  void holtFollowsATrendAndNeverGoesBelowZero() {
    assertThat(requestsAfterEach(Ageing.holt(0.5, 0.5), 4, 8, 12)).containsExactly(4.0, 6.0, 9.5);
    assertThat(requestsAfterEach(Ageing.holt(0.5, 0.5), 8, 0, 0, 0))
        .containsExactly(8.0, 4.0, 1.0, 0.0);
  }

  @Test
  void whatStaysUntouchedForAHundredEpochsIsPruned() {
    Knowledge knowledge = Fixtures.knowing("1 A B*");
    for (int epoch = 1; epoch <= 100; epoch++) {
      assertThat(hoard("cbh", knowledge, 9)).contains("A");
      assertThat(knowledge.size().pages()).isEqualTo(2);
      knowledge.learn(session("A*"), null);
      knowledge.endEpoch();
    }
    assertThat(knowledge.size()).isEqualTo(new Knowledge.Size(1, 2));

    knowledge.learn(session("A B*"), null);
    knowledge.endEpoch();
    assertThat(hoard("cbh", knowledge, 9)).containsExactly("A", "B");
  }

  @Test
  void pruningKeepsTheEdgesBetweenThePagesThatStay() {
    Knowledge knowledge = new Knowledge(Ageing.DEFAULT.withPruneAfter(1));
    knowledge.learn(session("A B*"), null);
    for (int epoch = 0; epoch < 3; epoch++) {
      knowledge.learn(session("D C*"), null);
      knowledge.endEpoch();
    }

    InformationGraph graph = knowledge.blend(ProfileMix.DEFAULT).parts().get(0).graph();
    InformationGraph.Node first = graph.starts().get(0).target();
    assertThat(graph.starts()).extracting(InformationGraph.Edge::probability).containsExactly(1.0);
    assertThat(first.page().url()).isEqualTo("D");
    assertThat(first.edges()).extracting(edge -> edge.target().page().url()).containsExactly("C");
  }

  @Test
  void trimmedKnowledgeStillShowsOnlyTheClosedEpochs() {
    for (String selector : Selectors.names()) {
      Knowledge knowledge = Fixtures.knowing("9 A B*", "2 C*");
      Set<String> before = hoard(selector, knowledge, 9);
      knowledge.learn(session("A E*"), null);
      knowledge.trim();
      assertThat(hoard(selector, knowledge, 9)).as(selector).isEqualTo(before);
    }
  }

  @Test
  void idleStationKeepsItsListsUntilAllIsPruned() {
    for (String selector : Selectors.names()) {
      Knowledge knowledge = Fixtures.knowing("9 A B*", "2 C*", "1 D:5*");
      Set<String> before = hoard(selector, knowledge, 3);
      IntStream.range(0, 99).forEach(epoch -> knowledge.endEpoch());
      assertThat(hoard(selector, knowledge, 3)).as(selector).isNotEmpty().isEqualTo(before);
      knowledge.endEpoch();
      assertThat(hoard(selector, knowledge, 3)).as(selector).isEmpty();
    }
  }

  @Test
  void sessionAddsEachProfilesShare() {
    Knowledge knowledge = new Knowledge();
    knowledge.learn(session("A*", new ProfileMix(Map.of("art", 0.75, "food", 0.25)), 0), null);
    knowledge.endEpoch();

    assertThat(knowledge.blend(ProfileMix.of("food")).usage().get(0).requests()).isEqualTo(0.25);
  }

  @Test
  void unknownProfileGetsThePopulationsMix() {
    Knowledge knowledge = new Knowledge();
    learn(knowledge, 3, session("A*", ProfileMix.of("art"), 0), null);
    learn(knowledge, 1, session("F*", ProfileMix.of("food"), 0), null);
    knowledge.endEpoch();

    assertThat(knowledge.blend(new ProfileMix(Map.of("food", 1.0, "golf", 1.0))).parts())
        .extracting(Blend.Part::share)
        .containsExactly(0.375, 0.625);
    for (String selector : Selectors.names()) {
      assertThat(hoard(selector, knowledge, 9)).as(selector).containsExactly("A", "F");
    }
  }

  @Test
  void zoneVisitsAreTheShareOfLogsWithASessionThere() {
    Knowledge knowledge = new Knowledge();
    Function<Session, String> firstPage = session -> session.visits().get(0).url();
    knowledge.learn(List.of(session("east"), session("east"), session("west")), firstPage);
    knowledge.learn(List.of(session("east")), firstPage);
    knowledge.endEpoch();

    assertThat(knowledge.zoneVisits()).isEqualTo(Map.of("east", 1.0, "west", 0.5));
  }

  @Test
  void routeReplacesObservedVisitsUnlessNothingIsKnownAlongIt() {
    Knowledge knowledge = new Knowledge();
    learn(knowledge, 3, session("E*"), "east");
    learn(knowledge, 1, session("W*"), "west");
    knowledge.endEpoch();

    for (String selector : Selectors.names()) {
      assertThat(hoard(selector, knowledge, 1)).as(selector).containsExactly("E");
      assertThat(hoard(selector, knowledge.onRoute(Map.of("west", 1.0)), 9)).containsExactly("W");
      assertThat(hoard(selector, knowledge.onRoute(Map.of("north", 1.0)), 9))
          .containsExactly("E", "W");
    }
  }

  @Test
  void timelineKeepsItsWeightInBoundedBuckets() {
    Timeline timeline = new Timeline();
    for (int i = 0; i < 100_000; i++) {
      timeline.add(Instant.ofEpochSecond(i * 7919L % 100_000 - 50_000), 1);
    }

    assertThat(timeline.total()).isEqualTo(100_000);
    assertThat(timeline.since(Instant.EPOCH)).isEqualTo(50_000);
    assertThat(timeline.startOfLast(0.25)).isEqualTo(Instant.ofEpochSecond(24 * 1024));
  }
}
