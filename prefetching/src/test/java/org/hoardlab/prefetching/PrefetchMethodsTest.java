package org.hoardlab.prefetching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hoardlab.prefetching.Browsing.method;
import static org.hoardlab.prefetching.Browsing.predictor;
import static org.hoardlab.prefetching.Browsing.trail;
import static org.hoardlab.prefetching.Browsing.visit;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class PrefetchMethodsTest {
  @Test
  void everyMethodIsFoundByName() {
    assertThat(PrefetchMethods.names())
        .containsExactly(
            "acme",
            "all-links",
            "bigrams",
            "keywords",
            "link-bigrams",
            "markov",
            "popular",
            "random",
            "session-cluster",
            "top-down");
    assertThat(PrefetchMethods.named("oracle")).isEmpty();
  }

  @Test
  void everyMethodWorksWithoutHistoryAndAsksForHtmlOnlyIfItSaysSo() {
    for (PrefetchMethod method : PrefetchMethods.all()) {
      Predictor predictor = predictor(method.name(), History.NONE);
      AtomicBoolean asked = new AtomicBoolean();
      for (Visit visit : trail("me", "/a", "/b", "/c", "/d").visits()) {
        Supplier<String> html =
            () -> {
              asked.set(true);
              return "";
            };
        assertThat(predictor.viewed(visit, html)).isEmpty();
      }
      assertThat(asked.get()).as(method.name()).isEqualTo(method.readsHtml());
    }
  }

  @Test
  void everyDefaultIsValidAndNonsenseIsRefusedByValue() {
    PrefetchMethods.all().stream()
        .flatMap(method -> method.settings().stream())
        .filter(setting -> !setting.key().equals("user-keywords"))
        .forEach(
            setting -> {
              assertThat(PrefetchSettings.DEFAULTS.get(setting)).isNotNull();
              for (String bad : List.of("-1", "NaN", "lots", "1,5")) {
                assertThatThrownBy(() -> PrefetchSettings.DEFAULTS.with(setting, bad))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(bad);
              }
            });
  }

  @Test
  void onlyAPauseLongerThanTheGapEndsASession() {
    Trail trail = new Trail("me", List.of(visit("/a", 0), visit("/b", 60), visit("/c", 121)));
    assertThat(trail.sessions(Duration.ofMinutes(1)))
        .extracting(session -> session.visits().size())
        .containsExactly(2, 1);
  }
}
