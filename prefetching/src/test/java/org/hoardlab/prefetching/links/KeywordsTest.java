package org.hoardlab.prefetching.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.prefetching.Browsing.links;
import static org.hoardlab.prefetching.Browsing.predictor;
import static org.hoardlab.prefetching.Browsing.trail;
import static org.hoardlab.prefetching.Browsing.view;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.Trail;
import org.junit.jupiter.api.Test;

class KeywordsTest {
  private static final String CHOICE = links("/tea=Green tea", "/java=JAVA news");

  private static void click(Predictor predictor, String words) {
    view(predictor, "/from", links("/to=" + words));
    view(predictor, "/to", "");
    predictor.sessionEnded();
  }

  @Test
  void ranksByThePapersClickedWordList() {
    Predictor predictor = predictor("keywords", History.NONE);
    Map.of("Java", 13, "multimedia", 10, "computing", 9, "prefetching", 9, "caching", 7)
        .forEach((word, times) -> IntStream.range(0, times).forEach(i -> click(predictor, word)));
    String page =
        links(
            "/c=caching",
            "/none=gardening",
            "/j=java",
            "/m=Multimedia",
            "/pc=prefetching and caching");
    assertThat(view(predictor, "/page", page)).containsExactly("/pc", "/j", "/m", "/c");
  }

  @Test
  void shortWordsCountOnlyInCapitals() {
    Predictor predictor = predictor("keywords", History.NONE);
    click(predictor, "the WWW map");
    assertThat(view(predictor, "/page", links("/map=the map", "/www=WWW"))).containsExactly("/www");
  }

  @Test
  void listOutlivesASessionUntilItIsCleared() {
    Predictor predictor = predictor("keywords", History.NONE);
    click(predictor, "java");
    assertThat(view(predictor, "/page", CHOICE)).containsExactly("/java");
    predictor.forget();
    assertThat(view(predictor, "/page", CHOICE)).isEmpty();
  }

  @Test
  void listCanBeClearedAfterEachSession() {
    Predictor predictor = predictor("keywords", History.NONE, "keep-words=false");
    click(predictor, "java");
    assertThat(view(predictor, "/page", CHOICE)).isEmpty();
  }

  @Test
  void userStartsWithTheirOwnClicksOnly() {
    List<Trail> trails = List.of(trail("me", "/page", "/java"), trail("other", "/page", "/tea"));
    Predictor predictor = predictor("keywords", new History(trails, url -> CHOICE));
    assertThat(view(predictor, "/page", CHOICE)).containsExactly("/java");
  }

  @Test
  void clickIsSeenWhenTheServerSpellsTheTargetAnotherWay() {
    Predictor predictor = predictor("keywords", History.NONE);
    view(predictor, "/from", links("/a,b/=java"));
    view(predictor, "/a%2Cb/index.html", "");
    assertThat(view(predictor, "/page", CHOICE)).containsExactly("/java");
  }

  @Test
  void goingBackIsNotAClick() {
    Predictor predictor = predictor("keywords", History.NONE);
    view(predictor, "/tea", "");
    view(predictor, "/page", CHOICE);
    view(predictor, "/tea", "");
    assertThat(view(predictor, "/page", CHOICE)).isEmpty();
  }

  @Test
  void takesAtMostFifteenAndNothingDynamic() {
    Predictor predictor = predictor("keywords", History.NONE);
    click(predictor, "java");
    String many =
        links(IntStream.range(0, 20).mapToObj(i -> "/" + i + "=java").toArray(String[]::new));
    assertThat(view(predictor, "/page", links("/buy?now=java") + many))
        .hasSize(15)
        .startsWith("/0");
  }
}
