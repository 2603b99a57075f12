package org.hoardlab.workload.web;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.hoardlab.workload.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders as wget leaves them. */
class MirrorTest {
  @TempDir Path folder;

  private void save(String name, String text) {
    Fixtures.save(folder.resolve(name), text);
  }

  private static List<String> objects(SiteWeb web, String page) {
    return web.page(page).orElseThrow().objects().stream()
        .map(it -> Addresses.decoded(it.url()))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "s.css?ver=2, s.css?ver=2",
    "s.css%3Fver=2, s.css?ver=2",
    "s.css?ver=2, s.css?ver=2.css",
    "s.css?ver=2&amp;a=b:c, s.css@ver=2&a=b%3Ac",
    "css?family=Open%20Sans&amp;u=/x, css?family=Open Sans&u=%2Fx",
    "s.css?#old, s.css?",
    "s.css?ver=3, s.css"
  })
  void objectIsFoundUnderTheNameThatWgetGaveIt(String reference, String file) {
    save("index.html", "<link rel=stylesheet href='" + reference + "'>");
    save("s.css", "body { background: url(p.png) }");
    save(file, "body { background: url(p.png) }");
    save("p.png", "1");

    SiteWeb web = SiteWeb.read(folder);

    assertThat(objects(web, "/")).containsExactly("/" + file, "/p.png");
    assertThat(web.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "/menu, menu",
    "/menu, menu.html",
    "/menu.php?day=1, menu.php?day=1",
    "/?p=7, index.html?p=7",
    "/a.aspx?x=1.2, a.aspx?x=1.2.html",
    "/menu, menu.1",
    "/v1.2, v1.2"
  })
  void pageIsHtmlWhateverItsName(String url, String file) {
    save(file, "\uFEFF <!-- made by a script -->\r\n<!DOCTYPE HTML><img src=p.png>");
    save("p.png", "1");

    assertThat(objects(SiteWeb.read(folder), url)).containsExactly("/p.png");
  }

  @Test
  void htmlInUtf16IsKnownButNoBackupOrPlainText() throws IOException {
    Files.writeString(folder.resolve("menu"), "<html><img src=p.png>", UTF_16);
    save("menu.orig", "<html>");
    save("LICENSE", "Use <html> freely");
    save("p.png", "1");

    SiteWeb web = SiteWeb.read(folder);

    assertThat(web.pages()).extracting(WebPage::url).containsExactly("/menu");
    assertThat(objects(web, "/menu")).containsExactly("/p.png");
  }

  @Test
  void wholeUrlsOfTheHostThatTheFilesFitAreTheSitesOwn() {
    save(
        "index.html",
        "<img src=https://town.example/a.png><img src=//WWW.town.example/b.png><img src=https://ads.example/c.png><link rel=preconnect href=https://cdn.example><a href=http://town.example/menu>m</a>");
    List.of("a.png", "b.png", "c.png", "menu.html").forEach(name -> save(name, "1"));

    SiteWeb web = SiteWeb.read(folder);

    assertThat(objects(web, "/")).containsExactly("/a.png", "/b.png");
    assertThat(web.linkCount(0)).isOne();
    assertThat(web.summary()).contains("2 pages", "guessed that its host is 'town.example'");
  }

  @Test
  void folderThatIsNamedAfterItsHostNeedsNoGuess() {
    save(
        "town.example/index.html",
        "<a href=https://town.example/>home</a><img src=https://ads.example/a.png>");
    save("town.example/a.png", "1");

    SiteWeb web = SiteWeb.read(folder.resolve("town.example"));

    assertThat(objects(web, "/")).isEmpty();
    assertThat(web.warnings()).singleElement().asString().contains("https://ads.example/a.png");
  }

  @Test
  void eachHostOfAMirrorHasItsFolderAndItsConnections() {
    save(
        "town.example/index.html",
        "<img src=/a.png><img src=b.png><img src=https://cdn.example/a.png><img src=../cdn.example/c.png>");
    List.of("town.example/a.png", "town.example/b.png", "cdn.example/a.png", "cdn.example/c.png")
        .forEach(name -> save(name, "1"));

    assertThat(SiteWeb.read(folder).page("/town.example/").orElseThrow().objects())
        .extracting(it -> it.served().host() + " " + it.url())
        .containsExactly(
            "town.example /town.example/a.png",
            "town.example /town.example/b.png",
            "cdn.example /cdn.example/a.png",
            "cdn.example /cdn.example/c.png");
  }

  @ParameterizedTest
  @CsvSource({
    "town.example:81, town.example:81",
    "town.example:81, town.example+81",
    "localhost:8000, localhost:8000",
    "127.0.0.1, 127.0.0.1"
  })
  void hostWithTheMostPagesHasTheHomePage(String host, String name) {
    save(name + "/index.html", "<img src=/a.png><img src=http://" + host + "/b.png>");
    List.of("/menu.html", "/a.png", "/b.png").forEach(file -> save(name + file, "1"));
    save("0.ads.example/index.html", "<img src=/a.png>");
    save("wget-log", "Saving to");

    SiteWeb web = SiteWeb.read(folder);

    assertThat(objects(web, "/")).containsExactly("/" + name + "/a.png", "/" + name + "/b.png");
    assertThat(web.page("/")).contains(web.pages().get(0));
    assertThat(objects(web, "http://0.ads.example/")).isEmpty();
  }

  @Test
  void warningCountsEachObjectThatABrowserWouldMissOnce() {
    save(
        "index.html",
        "<link rel=stylesheet href=s.css><img src=a.png><img src=a.png#x><img src='data:,'><script src=https://cdn.example/x.js></script><a href=gone.html>g</a><p>text");
    save(
        "s.css",
        "@import 'more.css'; p { background: url(used.png) } td { background: url(unused.png) }");

    assertThat(SiteWeb.read(folder).warnings())
        .singleElement()
        .asString()
        .contains(": 4 of the objects", "not found");
  }

  @Test
  void anyReferenceIsResolvedWithinTheFolder() {
    List<String> tokens =
        List.of(
            "/",
            "//",
            "..",
            "?",
            "#",
            "%",
            "%2F",
            "@",
            ":",
            "http:",
            "a.png",
            "town.example",
            "\\",
            " ",
            "[",
            "é");
    save("town.example/a.png", "1");
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      String reference =
          random.ints(5, 0, tokens.size()).mapToObj(tokens::get).collect(Collectors.joining());
      save("town.example/index.html", "<img src='" + reference + "'>");

      assertThat(objects(SiteWeb.read(folder), "/town.example/"))
          .as(reference)
          .isSubsetOf("/town.example/a.png");
    }
  }
}
