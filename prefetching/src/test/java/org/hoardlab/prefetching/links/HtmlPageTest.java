package org.hoardlab.prefetching.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.prefetching.Browsing.links;

import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class HtmlPageTest {
  private static Set<String> targets(String url, String html) {
    return HtmlPage.parse(url, html).links().keySet();
  }

  @Test
  void relativeLinksBecomePathsAndOtherHostsAreLeftOut() {
    String html =
        links(
            "b.html#top=x",
            "../c=x",
            "/d é=x",
            "b.html=again",
            "#here=x",
            "http://other.example/e=x",
            "//other.example/f=x",
            "mailto:a@b=x",
            "javascript:go()=x");
    assertThat(targets("/dir/a.html", html)).containsExactly("/dir/b.html", "/c", "/d%20%C3%A9");
  }

  @Test
  void pageWithAWholeUrlGetsWholeUrls() {
    String html =
        links(
            "b=x",
            "HTTP://Site.example:80/c=x",
            "http://site.example:81/d=x",
            "http://site.example=x");
    assertThat(targets("http://site.example/a", html))
        .containsExactly("http://site.example/b", "http://site.example/c", "http://site.example/");
  }

  @Test
  void baseElementAndImageMapsAreHonouredAndScriptsAreNotText() {
    String html = "<base href='/x/'><script>hidden()</script><map><area href=y alt=Harbour></map>";
    HtmlPage page = HtmlPage.parse("/a", html);
    assertThat(page.words(page.links().get("/x/y").get(0))).containsExactly("Harbour");
    assertThat(page.tokens()).doesNotContain("hidden");
  }

  @Test
  void contextStaysWithinItsBlock() {
    HtmlPage page = HtmlPage.parse("/a", "<p>far</p><p>one <a href=b>two</a>, 33 four. five six");
    assertThat(page.words(page.around(page.links().get("/b").get(0), 2)))
        .containsExactly("one", "two", "four", "five");
  }

  @Test
  void deepNestingDoesNotOverflowTheStack() {
    assertThat(targets("/a", "<span>".repeat(50_000) + links("b=x"))).containsExactly("/b");
  }

  @Property(tries = 500, seed = "1")
  void anyTargetGivesAPathOrNothing(
      @ForAll @Chars({'/', '.', 'a', ':', '#', '?', '%', ' ', '\\', '@'}) @StringLength(max = 12)
          String target) {
    assertThat(targets("/dir/page", links(target + "=x"))).allMatch(url -> url.matches("/[^# ]*"));
  }
}
