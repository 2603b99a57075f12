package org.hoardlab.prefetching.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hoardlab.prefetching.Browsing.predictor;
import static org.hoardlab.prefetching.Browsing.trail;
import static org.hoardlab.prefetching.Browsing.view;
import static org.hoardlab.prefetching.Browsing.visit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.Visit;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.Test;

class MarkovTest {
  /** Ten sessions that give Table 1 of Zhu, Lu and Zhou. */
  private static History tableOne() {
    List<Trail> trails = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      List<String> urls = new ArrayList<>(List.of("home1"));
      if (i < 8) {
        urls.add("image1");
      }
      if (i < 6) {
        urls.add("image2");
      }
      if (i < 7) {
        urls.add("home2");
      }
      trails.add(trail("u" + i, urls.toArray(String[]::new)));
      if (i < 7) {
        trails.add(trail("v" + i, "home2", "a.txt"));
      }
    }
    return new History(trails);
  }

  @Test
  void learnsThePapersPushTable() {
    Transitions transitions = new Transitions(tableOne().trails(), 5);
    assertThat(transitions.within(1, "home1"))
        .isEqualTo(Map.of("image1", 0.8, "image2", 0.6, "home2", 0.7));
    assertThat(transitions.within(1, "home2")).isEqualTo(Map.of("a.txt", 0.5));
    assertThat(view(predictor("markov", tableOne()), "home1", ""))
        .containsExactly("image1", "home2", "image2");
  }

  @Test
  void secondStepMultipliesProbabilities() {
    assertThat(new Transitions(tableOne().trails(), 5).within(2, "home1").get("a.txt"))
        .isCloseTo(0.7 * 0.5, within(1e-12));
    assertThat(view(predictor("markov", tableOne(), "steps=2", "threshold=30%"), "home1", ""))
        .endsWith("a.txt");
  }

  @Test
  void probabilityMustExceedTheThreshold() {
    assertThat(view(predictor("markov", tableOne(), "threshold=70%"), "home1", ""))
        .containsExactly("image1");
  }

  @Test
  void onlyFiveRequestsFollowAndARepeatCountsOnce() {
    Trail trail = trail("u", "a", "b", "b", "c", "d", "e", "f");
    assertThat(new Transitions(List.of(trail), 5).within(1, "a"))
        .isEqualTo(Map.of("b", 1.0, "c", 1.0, "d", 1.0, "e", 1.0));
  }

  @Test
  void largeDocumentIsNotSent() {
    Visit large = new Visit("large", Instant.EPOCH, Bytes.kilo(250));
    History history =
        new History(List.of(new Trail("u", List.of(visit("a", 0), large, visit("b", 1)))));
    assertThat(view(predictor("markov", history), "a", "")).containsExactly("b");
  }
}
