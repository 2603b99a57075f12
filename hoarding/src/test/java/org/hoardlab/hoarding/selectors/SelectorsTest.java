package org.hoardlab.hoarding.selectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hoardlab.hoarding.Fixtures.hoard;
import static org.hoardlab.hoarding.Fixtures.knowing;
import static org.hoardlab.hoarding.Fixtures.session;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.hoarding.Blend;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Urls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelectorsTest {
  static List<String> names() {
    return Selectors.names();
  }

  private static Set<String> hoardUnder(
      SelectorSettings settings, String name, Knowledge knowledge) {
    return Selectors.named(name, settings)
        .select(knowledge, ProfileMix.DEFAULT, Bytes.mega(1))
        .urls();
  }

  @Test
  void unknownNameListsTheKnownOnes() {
    assertThatThrownBy(() -> Selectors.named("best"))
        .hasMessage(
            "there is no selector 'best'; choose from bfs, bps, cbh, dfs, gain, lfu, lfu-size, lru");
  }

  @ParameterizedTest
  @MethodSource("names")
  void whatDoesNotFitIsSkipped(String selector) {
    assertThat(hoard(selector, knowing("1 small*", "900 big:20*"), 10)).containsExactly("small");
  }

  @ParameterizedTest
  @MethodSource("names")
  void tiesBreakByUrl(String selector) {
    assertThat(hoard(selector, knowing("1 C*", "1 A*", "1 B*"), 2)).containsExactly("A", "B");
  }

  @ParameterizedTest
  @MethodSource("names")
  void dynamicPageLeadsOnButIsNeverHoardedAndTakesNoRoom(String selector) {
    assertThat(hoard(selector, knowing("3 /a /find?q=1:50* /b*"), 2)).containsOnly("/a", "/b");
  }

  @ParameterizedTest
  @MethodSource("names")
  void emptyPageIsHoardedLikeAnyOther(String selector) {
    assertThat(hoard(selector, knowing("1 A:0*"), 1)).containsExactly("A");
  }

  @ParameterizedTest
  @MethodSource("names")
  void stationThatKnowsNothingHandsOutNothing(String selector) {
    assertThat(hoard(selector, new Knowledge(), 9)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "/a?b, true",
    "/CGI-BIN/a, true",
    "/a.cgi, true",
    "/a.cgi/b, true",
    "/mcgill/a.html, false",
    "/cgi-bin.html, false",
    "http://www.cgi.com/, false",
    "/a.php, false"
  })
  void queriesAndProgramsAreDynamic(String url, boolean dynamic) {
    assertThat(Urls.isDynamic(url)).isEqualTo(dynamic);
  }

  @Test
  void countingSelectorsDifferInWhatTheyCount() {
    Knowledge knowledge = new Knowledge();
    knowledge.learn(session("A:4 A:4 A:4 B:2 B:2 C:1 C:1 D:3"), null);
    knowledge.endEpoch();

    assertThat(hoard("lfu", knowledge, 99)).containsExactly("A", "C", "B", "D");
    assertThat(hoard("lfu-size", knowledge, 99)).containsExactly("C", "B", "A", "D");
    assertThat(hoard("lru", knowledge, 99)).containsExactly("D", "C", "B", "A");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cbh", "bps"})
  void thresholdIsExclusive(String selector) {
    assertThat(
            hoardUnder(
                SelectorSettings.DEFAULT.withThreshold(0.25), selector, knowing("3 A*", "1 B*")))
        .containsExactly("A");
  }

  @Test
  void dfsStopsAtItsDepthLimit() {
    assertThat(
            hoardUnder(
                SelectorSettings.DEFAULT.withDepthLimit(2), "dfs", knowing("2 A B C", "1 D")))
        .containsExactly("A", "B", "D");
  }

  @Test
  void crawlersSessionDoesNotOverflowTheStack() {
    Knowledge knowledge =
        knowing(
            "1 "
                + IntStream.range(0, 20_000)
                    .mapToObj(i -> i + ":50*")
                    .collect(Collectors.joining(" ")));
    SelectorSettings deep = SelectorSettings.DEFAULT.withDepthLimit(Integer.MAX_VALUE);

    for (String selector : names()) {
      assertThat(hoardUnder(deep, selector, knowledge)).as(selector).hasSize(20);
    }
  }

  @Test
  void thresholdThatGivesTooManyPathsIsRefusedWithAdvice() {
    Knowledge knowledge = new Knowledge();
    for (int i = 0; i < 400; i++) {
      knowledge.learn(session(i / 20 + " " + i % 20 + "*"), null);
    }
    knowledge.endEpoch();
    Blend blend = knowledge.blend(ProfileMix.DEFAULT);

    assertThatThrownBy(
            () -> PathSearch.list(blend, SelectorSettings.DEFAULT.withThreshold(0), 10_000))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("10,000 paths", "Raise the threshold", "-Xmx");
  }
}
