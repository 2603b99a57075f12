package org.hoardlab.workload.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.Fixtures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteWebTest {
  @TempDir Path folder;

  @BeforeEach
  void saveSite() {
    save("secret.html", "outside");
    save("site/.git/config", "hidden");
    save(
        "site/index.html",
        "<link rel=StyleSheet href='css/a.css?v=1'><a href='b c.html#top'>b</a><a href=docs/>d</a><a href='../secret.html'>s</a><a href='//else.example/b c.html'>e</a><a href=#top>t</a>");
    save(
        "site/b c.html",
        "<img src=/pic.png><img src=pic.png><a href=docs/map.pdf>map</a><a href=docs>d</a>");
    save("site/docs/index.html", "<a href='../b%20c.html'>b</a>");
    save("site/docs/map.pdf", "%PDF");
    save("site/css/a.css", "@import 'a.css'; body { background: url( \"../pic.png\" ) }");
    save("site/pic.png", "12345");
  }

  @Test
  void pageOfTooManyTagsIsRefusedBeforeItIsParsed() {
    save("site/deep.html", "<div>".repeat(900_000));

    assertThatThrownBy(() -> SiteWeb.read(folder.resolve("site")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("deep.html", "200000 tags");
  }

  @Test
  void pagesAreRankedAndLinkedAsTheHtmlSays() {
    SiteWeb web = SiteWeb.read(folder.resolve("site"));
    assertThat(web.pages())
        .extracting(WebPage::url)
        .containsExactly("/index.html", "/b%20c.html", "/docs/index.html", "/docs/map.pdf");
    assertThat(IntStream.range(0, web.linkCount(0)).map(i -> web.link(0, i))).containsExactly(1, 2);
    assertThat(IntStream.range(0, web.linkCount(1)).map(i -> web.link(1, i))).containsExactly(3, 2);
  }

  @Test
  void pageEmbedsEachObjectOnceWithThoseOfItsStyles() {
    SiteWeb web = SiteWeb.read(folder.resolve("site"));
    assertThat(web.page("/").orElseThrow().objects())
        .extracting(WebPage.Embedded::url)
        .containsExactly("/css/a.css", "/pic.png");
    assertThat(web.page("/b c.html").orElseThrow().objects())
        .containsExactly(new WebPage.Embedded("/pic.png", new Bytes(5)));
    assertThat(web.resource("/pic.png").orElseThrow().bytes()).asString(UTF_8).isEqualTo("12345");
  }

  @Test
  void redirectBringsItsTargetAndAnIconCountsUnlessItIsTheFavicon() {
    save(
        "site/old.html",
        "<meta http-equiv=Refresh content='0; URL=docs/'><link rel='shortcut icon' href=pic.png>");
    save(
        "site/slow.html",
        "<meta http-equiv=refresh content='30; url=docs/'><link rel=icon href=favicon.ico>");
    save("site/favicon.ico", "icon");
    SiteWeb web = SiteWeb.read(folder.resolve("site"));

    assertThat(web.page("/old.html").orElseThrow().objects())
        .extracting(WebPage.Embedded::url)
        .containsExactly("/docs/index.html", "/pic.png");
    assertThat(web.page("/slow.html").orElseThrow().objects()).isEmpty();
  }

  @Test
  void anyStyleSheetIsReadWithoutFailing() {
    List<String> tokens =
        List.of(
            "{",
            "}",
            "(",
            ")",
            "[",
            "]",
            "'",
            "\"",
            "\\",
            "/*",
            "*/",
            ";",
            ":",
            ",",
            " ",
            "a",
            "@media ",
            "@font-face",
            "@import ",
            "url(",
            "../pic.png",
            "background:",
            "var(--x)",
            "--x:",
            ":not(",
            "::before",
            "font:",
            "!important");
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      save(
          "site/css/a.css",
          random.ints(60, 0, tokens.size()).mapToObj(tokens::get).collect(Collectors.joining()));

      assertThat(SiteWeb.read(folder.resolve("site")).page("/").orElseThrow().objects())
          .hasSizeBetween(1, 2);
    }
  }

  @Test
  void nothingOutsideTheFolderOrHiddenIsServed() throws IOException {
    Files.createSymbolicLink(folder.resolve("site/leak.html"), folder.resolve("secret.html"));
    Files.createSymbolicLink(folder.resolve("site/up"), folder);
    SiteWeb web = SiteWeb.read(folder.resolve("site"));
    assertThat(
            List.of(
                "/../secret.html",
                "/%2e%2e/secret.html",
                "/leak.html",
                "/up/secret.html",
                "/.git/config",
                folder + "/secret.html"))
        .allMatch(url -> web.resource(url).isEmpty());
  }

  @Test
  void folderWithoutHtmlIsRefused() {
    assertThatThrownBy(() -> SiteWeb.read(folder.resolve("site/css")))
        .hasMessageContaining("holds no HTML file");
  }

  private void save(String name, String text) {
    Fixtures.save(folder.resolve(name), text);
  }
}
