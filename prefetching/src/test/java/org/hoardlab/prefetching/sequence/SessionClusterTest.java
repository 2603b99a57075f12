package org.hoardlab.prefetching.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.prefetching.Browsing.predictor;
import static org.hoardlab.prefetching.Browsing.trail;
import static org.hoardlab.prefetching.Browsing.visit;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.Visit;
import org.hoardlab.random.Seed;
import org.junit.jupiter.api.Test;

class SessionClusterTest {
  private static SessionVector vector(int... pagesAndInterests) {
    Map<Integer, Double> entries = new LinkedHashMap<>();
    for (int i = 0; i < pagesAndInterests.length; i += 2) {
      entries.put(pagesAndInterests[i], (double) pagesAndInterests[i + 1]);
    }
    return new SessionVector(entries);
  }

  @Test
  void bothOfThePapersDocumentsHaveInterestSeven() {
    assertThat(SessionVector.interest(3, Duration.ofSeconds(160))).isEqualTo(7);
    assertThat(SessionVector.interest(6, Duration.ofSeconds(10))).isEqualTo(7);
  }

  @Test
  void readingCountsForHalfAnHourAtMost() {
    assertThat(SessionVector.interest(0, Duration.ofHours(5))).isEqualTo(Math.sqrt(180));
  }

  @Test
  void distanceReflectsOrderAsInThePapersExample() {
    SessionVector v3 = vector(4, 2, 8, 1);
    assertThat(v3.distanceTo(vector(8, 1, 19, 1, 4, 2))).isEqualTo(3);
    assertThat(v3.distanceTo(vector(4, 2, 8, 1, 19, 1))).isEqualTo(1);
  }

  @Test
  void requestsAreCreditedToTheLatestDocumentNotToItsImages() {
    List<String> urls = List.of("/a", "/x.GIF", "/b");
    List<Visit> visits = List.of(visit("/a", 0), visit("/x.GIF", 10), visit("/b", 50));
    assertThat(SessionVector.of(visits, 0, urls::indexOf).entries())
        .isEqualTo(Map.of(0, 2 + 1.0, 1, 2.0, 2, 0.0));
  }

  @Test
  void windowCreditsEveryRequestWithThoseAfterIt() {
    List<String> urls = List.of("/a", "/x.gif", "/b");
    List<Visit> visits =
        List.of(visit("/a", 0), visit("/x.gif", 0), visit("/a", 0), visit("/b", 0));
    assertThat(SessionVector.of(visits, 2, urls::indexOf).entries())
        .isEqualTo(Map.of(0, 2 + 1.0, 1, 2.0, 2, 0.0));
  }

  @Test
  void popularSendsTheMostRequestedOnceASessionButNotWhatWasSeen() {
    Trail past =
        new Trail(
            "u",
            Stream.of("/c", "/c", "/c", "/b", "/b", "/a", "/a", "/d")
                .map(url -> visit(url, 0))
                .toList());
    PrefetchSettings settings =
        PrefetchSettings.DEFAULTS.with(Popular.PAGES, "3").with(OncePerSession.AFTER, "1");
    Predictor predictor =
        new Popular().train(new History(List.of(past)), settings).predictorFor("v", new Seed(1));
    assertThat(predictor.viewed(visit("/a", 0), () -> "")).containsExactly("/c", "/b");
    assertThat(predictor.viewed(visit("/d", 1), () -> "")).isEmpty();
    predictor.sessionEnded();
    assertThat(predictor.viewed(visit("/d", 2), () -> "")).containsExactly("/c", "/a", "/b");
  }

  @Test
  void sessionJoinsOnlyAClusterNearerThanTheThreshold() {
    List<SessionVector> sessions = List.of(vector(1, 4), vector(1, 4, 2, 2), vector(3, 4));
    assertThat(Cluster.group(sessions, 2)).hasSize(3);
    List<Cluster> clusters = Cluster.group(sessions, 2.1);
    assertThat(clusters).extracting(Cluster::size).containsExactly(2, 1);
    assertThat(clusters.get(0).pagesFrom(1)).containsExactly(1, 2);
    assertThat(clusters.get(0).pagesFrom(1.1)).containsExactly(1);
  }

  @Test
  void sendsTheNearestClustersPagesOnceInEachSession() {
    Trail news = trail("u", "/n1", "/n2", "/n3", "/n4", "/end");
    Trail shop = trail("v", "/s1", "/s2", "/s3", "/s4", "/end");
    Trail lone = trail("w", "/l1", "/l2", "/l3", "/l4", "/end");
    Predictor predictor =
        predictor("session-cluster", new History(List.of(news, shop, news, shop, lone)));
    for (Trail session : List.of(shop, news)) {
      assertThat(session.visits().stream().map(visit -> predictor.viewed(visit, () -> "")))
          .containsExactly(
              List.of(), List.of(), List.of(session.visits().get(3).url()), List.of(), List.of());
      predictor.sessionEnded();
    }
    assertThat(lone.visits().stream().flatMap(visit -> predictor.viewed(visit, () -> "").stream()))
        .doesNotContain("/l4");
  }
}
