package org.hoardlab.prefetching.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.prefetching.Browsing.SEED;
import static org.hoardlab.prefetching.Browsing.links;
import static org.hoardlab.prefetching.Browsing.method;
import static org.hoardlab.prefetching.Browsing.predictor;
import static org.hoardlab.prefetching.Browsing.trail;
import static org.hoardlab.prefetching.Browsing.view;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PrefetchSettings;
import org.junit.jupiter.api.Test;

class BigramsTest {
  private static final String CHOICE =
      "<p>Cheap garden tools <a href=/tools>here</a><p>Climbing the mountains <a href=/peaks>here</a>";

  private final Stems stems = new Stems();

  private BigramPage page(String html, String... keywords) {
    Set<Long> wanted =
        Arrays.stream(stems.of(List.of(keywords))).boxed().collect(Collectors.toSet());
    return new BigramPage(
        HtmlPage.parse("/page", html), new BigramPage.Reading(stems, Set.of(), wanted, 10));
  }

  @Test
  void bigramsAreOfStemsWithoutStopWordsAndEndAtAFullStop() {
    assertThat(page("Climbing of the 14 mountains. Rivers").bigrams)
        .hasSize(1)
        .isEqualTo(page("climbed mountain").bigrams);
    assertThat(page("mountain climb").bigrams).isNotEqualTo(page("climb mountain").bigrams);
  }

  @Test
  void aTenthOfTheMassIsCutAtEachEnd() {
    Map<Long, Long> frequencies = new HashMap<>(Map.of(1L, 10L, 2L, 1L, 3L, 2L, 4L, 6L));
    IntStream.range(10, 19).forEach(stem -> frequencies.put((long) stem, 9L));
    assertThat(Stems.extremes(frequencies, 0.1)).containsExactlyInAnyOrder(1L, 2L, 3L, 4L);
  }

  @Test
  void weightsFollowEquationsTwoToEight() {
    BigramPage page = page(links("/a=red wine cellar", "/b=red wine", "/c=green tea"), "cellars");
    BigramProfile profile = new BigramProfile(0.25, 2);
    profile.read("/page", page);
    profile.read("/page", page);
    profile.read("/other", page("red wine"));
    profile.follow(new Clicks.Click<>(page.links.get("/a"), page.links.values()));
    // "red wine" is on 2 pages and prefers 1/1 - 1/2; "wine cellar" is on too few and prefers 1/1.
    assertThat(profile.weight(page.links.get("/b"))).isEqualTo(0.25 * 2 + 0.75 * 0.5);
    assertThat(profile.weight(page.links.get("/c"))).isEqualTo(0.75 * -0.5);
    assertThat(profile.weight(page.links.get("/a")))
        .isEqualTo(0.25 * (2 + 0) / 2 + 0.75 * (0.5 + 1) + 2 * 1);
  }

  @Test
  void onlyBigramsSeesTheWordsAroundALink() {
    History history = new History(List.of(trail("other", "/page", "/peaks")), url -> CHOICE);
    assertThat(view(predictor("bigrams", history), "/new", CHOICE)).containsExactly("/peaks");
    assertThat(view(predictor("link-bigrams", history), "/new", CHOICE)).containsExactly("/tools");
  }

  @Test
  void whatOneUserLearnsIsTheirsAloneAndCanBeForgotten() {
    PrefetchModel model = method("bigrams").train(History.NONE, PrefetchSettings.DEFAULTS);
    Predictor climber = model.predictorFor("climber", SEED);
    view(climber, "/page", CHOICE);
    view(climber, "/peaks", "");
    climber.sessionEnded();
    assertThat(view(climber, "/page", CHOICE)).containsExactly("/peaks");
    assertThat(view(model.predictorFor("other", SEED), "/page", CHOICE)).containsExactly("/tools");
    climber.forget();
    assertThat(view(climber, "/page", CHOICE)).containsExactly("/tools");
  }

  @Test
  void userKeywordLiftsALinkThatSharesNoBigram() {
    String later = links("/tools=spades", "/maps=mountain maps");
    History history = new History(List.of(trail("other", "/page", "/peaks")), url -> CHOICE);
    assertThat(view(predictor("bigrams", history), "/new", later)).containsExactly("/tools");
    assertThat(view(predictor("bigrams", history, "user-keywords=Mountains, tea"), "/new", later))
        .containsExactly("/maps");
  }

  @Property(tries = 100, seed = "1")
  void termCountsAgreeWithAMap(@ForAll List<@LongRange(min = 1, max = 200) Long> terms) {
    TermCounts counts = new TermCounts();
    counts.increment(terms.stream().mapToLong(term -> term * 64).toArray(), TermCounts.SHOWN);
    for (long term = 1; term <= 200; term++) {
      assertThat(counts.get(term * 64, TermCounts.SHOWN))
          .isEqualTo(Collections.frequency(terms, term));
      assertThat(counts.get(term * 64, TermCounts.CLICKED)).isZero();
    }
  }
}
