package org.hoardlab.hoarding.selectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.hoarding.Fixtures.hoard;
import static org.hoardlab.hoarding.Fixtures.session;

import java.util.List;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.junit.jupiter.api.Test;

class GainTest {
  private final Knowledge knowledge = new Knowledge();

  private void learnUsers(int users, String pages) {
    for (int user = 0; user < users; user++) {
      knowledge.learn(session(pages, ProfileMix.DEFAULT, 100L * user), null);
    }
  }

  @Test
  void validationOverrulesMembersThatHoardATransitPage() {
    learnUsers(40, "menu menu menu read*");
    learnUsers(20, "menu other*");
    knowledge.endEpoch();

    assertThat(hoard("lfu-size", knowledge, 1)).containsExactly("menu");
    assertThat(hoard("bps", knowledge, 1)).containsExactly("menu");
    assertThat(hoard("gain", knowledge, 1)).containsExactly("read");
  }

  @Test
  void eachSplitTestsOnSessionsThatItHasNotLearned() {
    for (int user = 0; user < 20; user++) {
      knowledge.learn(session("page" + user + "*", ProfileMix.DEFAULT, user), null);
    }
    knowledge.endEpoch();
    knowledge.learn(session("open*", ProfileMix.DEFAULT, 99), null);

    assertThat(knowledge.validation().splits())
        .hasSize(5)
        .allSatisfy(
            split -> {
              List<String> tested =
                  split.test().stream()
                      .flatMap(List::stream)
                      .map(it -> it.visits().get(0).url())
                      .toList();
              assertThat(tested)
                  .isNotEmpty()
                  .doesNotContain("open")
                  .doesNotContainAnyElementsOf(hoard("lfu", split.knowledge(), 99));
            });
  }

  @Test
  void withoutASampleItStillFillsTheCache() {
    knowledge.keepNoSample();
    learnUsers(3, "a* b*");
    knowledge.endEpoch();

    assertThat(knowledge.validation().splits()).isEmpty();
    assertThat(hoard("gain", knowledge, 2)).containsExactlyInAnyOrder("a", "b");
  }
}
