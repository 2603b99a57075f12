package org.hoardlab.workload.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.workload.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the requests of a recording are divided among its pages. */
class HarNavigationsTest {
  private static final String HOME = "http://a.test/";

  @TempDir Path folder;
  private final ObjectNode har = JsonNodeFactory.instance.objectNode();
  private final ArrayNode entries = har.putObject("log").putArray("entries");
  private String pageref = "tab";

  /** Adds a request of 10 ms for 100 bytes. A URL without an extension gives HTML. */
  private ObjectNode get(long millis, String url, String... headers) {
    ObjectNode entry =
        entries
            .addObject()
            .put("pageref", pageref)
            .put("time", 10)
            .put("startedDateTime", Instant.ofEpochMilli(millis).toString());
    ArrayNode fields = entry.putObject("request").put("url", url).putArray("headers");
    for (int i = 0; i < headers.length; i += 2) {
      fields.addObject().put("name", headers[i]).put("value", headers[i + 1]);
    }
    entry
        .putObject("response")
        .put("status", 200)
        .put("bodySize", 100)
        .putObject("content")
        .put("mimeType", url.endsWith(".png") ? "image/png" : "text/html");
    return entry;
  }

  private ObjectNode redirect(long millis, String url, String target) {
    return get(millis, url).withObject("/response").put("status", 302).put("redirectURL", target);
  }

  private HarWeb read() {
    Fixtures.save(folder.resolve("a.har"), har.toString());
    return HarWeb.read(folder.resolve("a.har"));
  }

  /** Each page as its URL and those of its objects, without the home page's. */
  private List<String> pages() {
    return read().web().pages().stream()
        .map(
            page ->
                Stream.concat(
                        Stream.of(page.url()), page.objects().stream().map(WebPage.Embedded::url))
                    .collect(Collectors.joining(" "))
                    .replace(HOME, "/"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tab", ""})
  void documentDuringALoadIsAFrameAndOneAfterItIsAPage(String pageref) {
    this.pageref = pageref;
    get(0, HOME);
    get(100, HOME + "frame", "Referer", HOME);
    get(200, HOME + "f.png", "Referer", HOME + "frame");
    get(9_000, HOME + "menu", "Referer", HOME);
    get(9_100, "http://cdn.test/m.png", "Referer", HOME);

    assertThat(pages()).containsExactly("/ /frame /f.png", "/menu http://cdn.test/m.png");
    assertThat(read().summary())
        .endsWith(": 2 pages, 5 requests, 500 bytes; guessed 2 documents to be pages or frames");
  }

  @Test
  void lateDocumentIsAFrameIfItsPageGoesOnLoading() {
    get(0, HOME);
    get(9_000, "http://ads.test/", "Referer", HOME);
    get(9_500, HOME + "late.png", "Referer", HOME);

    assertThat(pages()).containsExactly("/ http://ads.test/ /late.png");
  }

  @Test
  void pageIsLeftThoughItPollsOrItsCopiesSeemToTakeLong() {
    get(0, HOME);
    get(100, HOME + "kept.png", "Referer", HOME).put("time", 5_000).put("_fromCache", "disk");
    get(3_000, HOME + "menu", "Referer", HOME);
    for (int millis = 3_505; millis < 20_010; millis += 500) {
      get(millis, HOME + millis + ".png", "Referer", HOME + "menu");
    }
    get(20_000, HOME + "map", "Referer", HOME + "menu");

    assertThat(read().web().pages())
        .extracting(WebPage::url)
        .containsExactly(HOME, HOME + "menu", HOME + "map");
  }

  @Test
  void fetchMetadataAndFrameNamesOverruleTiming() {
    get(0, HOME).put("_frameref", "main");
    get(9_000, HOME + "ad", "Sec-Fetch-Dest", "iframe");
    get(19_000, HOME + "chat").put("_frameref", "inner");
    get(29_000, HOME + "part").put("_resourceType", "xhr");
    get(29_020, HOME + "menu", "Referer", HOME).put("_frameref", "main");
    get(29_040, HOME + "map", "Referer", HOME + "menu", "Sec-Fetch-Dest", "document");

    assertThat(pages()).containsExactly("/ /ad /chat /part", "/menu", "/map");
  }

  @Test
  void requestsOfTwoTabsThroughAProxyFollowTheirReferrers() {
    pageref = "";
    get(0, HOME);
    get(10, "http://b.test/");
    get(20, HOME + "a.png", "Referer", HOME);
    get(30, "http://b.test/b.png", "Referer", "http://b.test/");

    assertThat(pages()).containsExactly("/ /a.png", "http://b.test/ http://b.test/b.png");
  }

  @Test
  void redirectsBelongToTheirDocumentWhateverTheirPagerefOrSpelling() {
    get(0, HOME);
    redirect(9_000, "http://short.test/x", "//A.test:80/old");
    redirect(9_010, HOME + "old", "new/../café#top");
    pageref = "next";
    get(9_020, HOME + "caf%C3%A9");

    assertThat(pages()).containsExactly("/", "/caf%C3%A9 http://short.test/x /old");
    assertThat(read().web().page("http://short.test/x").orElseThrow().size().count())
        .isEqualTo(200);
  }

  @Test
  void redirectThatTheBrowserMadeUpIsLeftOutOfItsChain() {
    redirect(0, HOME + "old", HOME);
    redirect(10, HOME, "https://a.test/")
        .putArray("headers")
        .addObject()
        .put("name", "Non-Authoritative-Reason")
        .put("value", "HSTS");
    get(20, "https://a.test/");

    assertThat(pages()).containsExactly("https://a.test/ /old");
  }

  @Test
  void requestLongBeforeAnyDocumentIsLeftOutAndCounted() {
    get(0, HOME + "before.png");
    get(9_000, HOME);

    assertThat(pages()).containsExactly("/");
    assertThat(read().warnings()).singleElement().asString().contains("left out 1 of");
  }

  @Test
  void anySessionInAnyOrderOfEntriesGivesItsPagesWithTheirBytes() {
    Random random = new Random(1);
    for (int session = 0; session < 50; session++) {
      entries.removeAll();
      pageref = random.nextBoolean() ? "tab" : "";
      List<Long> sizes = new ArrayList<>();
      long time = 0;
      for (int page = 0; page < 4; page++) {
        int before = entries.size();
        String url = HOME + page;
        time += 2_000 + random.nextInt(60_000);
        if (random.nextBoolean()) {
          redirect(time++, url + "-old", url);
        }
        get(time, url, "Referer", HOME + (page - 1));
        for (int object = random.nextInt(6); object > 0; object--) {
          time += 1 + random.nextInt(500);
          get(time, url + "-" + object + (random.nextBoolean() ? ".png" : ""), "Referer", url);
        }
        sizes.add(100L * (entries.size() - before));
      }
      for (int i = entries.size(); i > 0; i--) {
        entries.add(entries.remove(random.nextInt(i)));
      }

      assertThat(read().web().pages()).extracting(page -> page.size().count()).isEqualTo(sizes);
    }
  }
}
