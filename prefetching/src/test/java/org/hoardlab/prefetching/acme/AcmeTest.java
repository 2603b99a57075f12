package org.hoardlab.prefetching.acme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.prefetching.Browsing.method;
import static org.hoardlab.prefetching.Browsing.settings;
import static org.hoardlab.prefetching.Browsing.visit;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PushDirector;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.Visit;
import org.hoardlab.random.Seed;
import org.junit.jupiter.api.Test;

class AcmeTest {
  private static final List<String> USERS = List.of("ann", "bob", "cy");

  /** Bob follows Ann in both of her objects, and Cy in one. */
  private static final History HISTORY =
      new History(
          List.of(
              new Trail("cy", List.of(visit("/1", 30))),
              new Trail("stranger", List.of(visit("/1", 5))),
              new Trail(
                  "bob",
                  List.of(visit("/1", 20), visit("/2", 21), visit("/3", 22), visit("/4", 23))),
              new Trail("ann", List.of(visit("/1", 10), visit("/2", 11), visit("/2", 40)))));

  private static PushDirector director(History history, String... settings) {
    return method("acme").train(history, settings(settings)).directorFor(USERS).orElseThrow();
  }

  @Test
  void pushesAlongTheLargestEntries() {
    assertThat(director(HISTORY, "alpha=0", "learn=false").fetched("ann", "/x")).isEmpty();
    assertThat(director(HISTORY, "alpha=12%", "learn=false").fetched("ann", "/x"))
        .containsExactly("bob");
    assertThat(director(HISTORY, "alpha=23%", "learn=false").fetched("ann", "/x"))
        .containsExactly("bob", "cy");
    assertThat(director(HISTORY, "alpha=23%", "learn=false").fetched("bob", "/x")).isEmpty();
    assertThat(director(HISTORY, "alpha=34%", "learn=false").fetched("bob", "/x"))
        .containsExactly("cy");
    assertThat(director(HISTORY, "alpha=1", "learn=false").fetched("cy", "/x"))
        .containsExactly("ann", "bob");
  }

  @Test
  void nobodyIsSentAPageTwice() {
    PushDirector director = director(HISTORY, "alpha=34%", "learn=false");
    assertThat(director.fetched("bob", "/x")).containsExactly("cy");
    assertThat(director.fetched("ann", "/x")).isEmpty();
  }

  @Test
  void learnsFromFetchesAndKeepsAPairWhosePushesAreUsed() {
    PushDirector director = director(History.NONE, "alpha=12%");
    assertThat(director.fetched("ann", "/0")).isEmpty();
    director.fetched("bob", "/0");
    for (int i = 1; i < 40; i++) {
      assertThat(director.fetched("ann", "/" + i)).as("page " + i).isSubsetOf("bob").hasSize(1);
      director.used("bob", "/" + i);
      if (i > 4 && i % 3 == 0) {
        director.fetched("cy", "/" + i);
      }
    }
  }

  @Test
  void directorsOfOneModelLearnApart() {
    PrefetchModel model = method("acme").train(History.NONE, settings("alpha=50%"));
    PushDirector first = model.directorFor(USERS).orElseThrow();
    first.fetched("ann", "/0");
    first.fetched("bob", "/0");
    assertThat(first.fetched("ann", "/1")).containsExactly("bob");
    assertThat(model.directorFor(USERS).orElseThrow().fetched("ann", "/1")).isEmpty();
  }

  @Test
  void measuresAreThoseWorkedOutByHand() {
    List<Trail> trails =
        List.of(
            new Trail(
                "ann", List.of(visit("/t", 0), visit("/a", 2), visit("/a", 3), visit("/b", 4))),
            new Trail("bob", List.of(visit("/t", 1), visit("/a", 5))),
            new Trail("cy", List.of(visit("/b", 6))));
    AcmeScore score =
        AcmeExperiment.score(trails, i -> i < 2, settings("alpha=12%", "learn=false"));
    assertThat(score.clientHitRatio()).isEqualTo(0.2);
    assertThat(score.edgeHitRatio()).isEqualTo(0.6);
    assertThat(score.own()).isEqualTo(new AcmeScore.Outcome(0.12, 0.4, 0.5, 1, 0.5));
  }

  @Property(tries = 30, seed = "1")
  void curveRunsFromClientCachingToEdgeCaching(@ForAll long seed, @ForAll boolean learn) {
    List<Trail> trails = randomTrails(seed);
    List<AcmeScore.Outcome> curve =
        AcmeExperiment.score(trails, i -> i % 2 == 0, settings("learn=" + learn)).curve();
    assertThat(curve.get(0).effectiveness()).isZero();
    assertThat(curve.get(0).groupSize()).isZero();
    assertThat(curve.get(curve.size() - 1).effectiveness()).isOne();
    assertThat(curve.get(curve.size() - 1).relativeGroupSize()).isOne();
  }

  @Property(tries = 50, seed = "1")
  void groupsAreTheLargestEntriesOfTheMatrixWrittenOut(@ForAll long seed) {
    List<Trail> trails = randomTrails(seed);
    UserIndex userIndex = new UserIndex(trails.stream().map(Trail::user).toList());
    List<UserIndex.Access> accesses = userIndex.accesses(trails);
    List<String> order = accesses.stream().map(one -> one.user() + one.visit().url()).toList();
    Map<Integer, Double> entries = new TreeMap<>();
    for (int i = 0; i < 10; i++) {
      List<String> urls = trails.get(i).visits().stream().map(Visit::url).distinct().toList();
      for (int j = 0; j < 10; j++) {
        double later = 0;
        for (String url : urls) {
          later += order.indexOf(j + url) > order.indexOf(i + url) ? 1 : 0;
        }
        entries.put(i * 10 + j, later / urls.size());
      }
    }
    BitSet[] groups = new Correlations(10, accesses).groups(0.2);
    assertThat(IntStream.range(0, 100).filter(cell -> groups[cell / 10].get(cell % 10)).boxed())
        .containsExactlyInAnyOrderElementsOf(
            entries.keySet().stream()
                .sorted(Comparator.comparing(cell -> -entries.get(cell)))
                .limit(20)
                .toList());
  }

  private static List<Trail> randomTrails(long seed) {
    UniformRandomProvider random = new Seed(seed).stream();
    return IntStream.range(0, 10)
        .mapToObj(
            user ->
                new Trail(
                    "u" + user,
                    IntStream.range(0, 20)
                        .mapToObj(
                            i -> visit("/" + random.nextInt(30), i * 10L + random.nextInt(10)))
                        .toList()))
        .toList();
  }
}
