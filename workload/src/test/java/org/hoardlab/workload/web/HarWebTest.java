package org.hoardlab.workload.web;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Caching;
import org.hoardlab.web.Protocol;
import org.hoardlab.workload.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HarWebTest {
  private static final String DOCUMENT =
      entry("https://a.test/", "'content': {'mimeType': 'text/html'}, 'bodySize': 100", "");

  @TempDir Path folder;

  private static String entry(String url, String response, String more) {
    return "{'request': {'method': 'GET', 'url': '%s'}, 'response': {'status': 200, %s}%s}"
        .formatted(url, response, more.isEmpty() ? "" : ", " + more);
  }

  private static String har(String... entries) {
    return ("{'log': {'pages': null, 'entries': [\n" + String.join(",\n", entries) + "]}}")
        .replace('\'', '"');
  }

  private HarWeb read(String text) {
    Fixtures.save(folder.resolve("page.har"), text);
    return HarWeb.read(folder.resolve("page.har"));
  }

  private WebPage page(String... entries) {
    return read(har(entries)).web().pages().get(0);
  }

  @ParameterizedTest
  @CsvSource({"shop, 2521396", "wikipedia, 315188", "studio, 139252"})
  void firstViewHasTheRecordedBytes(String name, long recorded) {
    WebPage page = HarWeb.read(Fixtures.data("har/" + name + ".har.gz")).web().pages().get(0);

    assertThat(page.size().count()).isCloseTo(recorded, withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'_transferSize': 700, 'bodySize': -1 | 700",
        "'headersSize': 200, 'bodySize': 500 | 700",
        "'headersSize': -1, 'bodySize': 0, 'headers': [{'name': 'Content-Length', 'value': '700'}] | 700",
        "'bodySize': -1, 'content': {'size': 900, 'compression': 200} | 700",
        "'bodySize': -1 | 0"
      })
  void sizeComesFromWhicheverFieldKnowsIt(String response, long bytes) {
    assertThat(page(DOCUMENT, entry("https://a.test/x", response, "")).objects().get(0).size())
        .isEqualTo(new Bytes(bytes));
  }

  @ParameterizedTest
  @CsvSource({
    "https, h2, H2",
    "https, h3, H2",
    "https, http/2.0, H2",
    "https, 2.0, H2",
    "https, '', HTTPS",
    "http, HTTP/1.1, HTTP"
  })
  void protocolIsKnownInEachSpelling(String scheme, String version, Protocol protocol) {
    WebPage page =
        page(DOCUMENT, entry(scheme + "://b.test/x", "'httpVersion': '" + version + "'", ""));

    assertThat(page.objects().get(0).served().protocol()).contains(protocol);
  }

  @Test
  void objectFollowsItsInitiatorOrTheRedirectToIt() {
    WebPage page =
        page(
            entry("https://a.test/early.js", "'bodySize': 1", ""),
            DOCUMENT,
            entry("https://a.test/s.css", "'bodySize': 1", ""),
            entry(
                "https://a.test/moved",
                "'status': 302, 'redirectURL': '/p.png'",
                "'_initiator': {'url': 'https://a.test/s.css'}"),
            entry("https://a.test/p.png", "'bodySize': 1", ""));

    assertThat(page.url()).isEqualTo("https://a.test/");
    assertThat(page.objects())
        .extracting(WebPage.Embedded::after)
        .containsExactly(WebPage.DOCUMENT, WebPage.DOCUMENT, 1, 2);
  }

  @Test
  void repeatViewDoesNotStandForThePage() {
    String html = "'content': {'mimeType': 'text/html'}, 'bodySize': 100";
    HarWeb har =
        read(
            har(
                entry("https://a.test/", html, "'pageref': 'repeat'"),
                entry("https://a.test/", html, "'pageref': 'first'"),
                entry("https://a.test/p.png", "'bodySize': 900", "'pageref': 'first'"),
                entry("data:,x", "'bodySize': 1", "'pageref': 'first'")));

    assertThat(har.web().pages())
        .extracting(WebPage::url, WebPage::size)
        .containsExactly(tuple("https://a.test/", new Bytes(1000)));
    assertThat(har.warnings()).singleElement().asString().contains("left out 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cache-control=public, MAX-AGE=60;etag=x | true | 60 | true",
        "cache-control=max-age=60;age=20 | true | 40 | false",
        "cache-control=no-cache, max-age=60;etag=x | true | 0 | true",
        "cache-control=no-store | false | 0 | false",
        "date=Mon, 01 Jan 2024 00:00:00 GMT;expires=Mon, 01 Jan 2024 00:02:00 GMT | true | 120 | false",
        "date=Mon, 01 Jan 2024 00:00:00 GMT;expires=0 | true | 0 | false",
        "date=Mon, 01 Jan 2024 00:10:00 GMT;last-modified=Mon, 01 Jan 2024 00:00:00 GMT | true | 60 | true"
      })
  void headersSayWhatACacheMayKeep(
      String fields, boolean storable, long seconds, boolean revalidates) {
    Map<String, String> headers =
        Stream.of(fields.split(";", -1))
            .map(field -> field.split("=", 2))
            .collect(Collectors.toMap(it -> it[0], it -> it[1]));

    assertThat(CacheHeaders.of("GET", 200, headers, Instant.EPOCH))
        .contains(new Caching(storable, Duration.ofSeconds(seconds).toNanos(), revalidates));
  }

  @Test
  void noSecretIsKept() {
    WebPage page =
        page(
            entry(
                "https://me:SECRET@a.test/#SECRET",
                "'cookies': [{'value': 'SECRET'}], 'headers': [{'name': 'Set-Cookie', 'value': 'SECRET'}], 'content': {'mimeType': 'text/html', 'text': 'SECRET'}",
                ""));

    assertThat(page.toString()).contains("https://a.test/").doesNotContain("SECRET");
  }

  @Test
  void fileInUtf16WithCrlfIsTheSame() throws IOException {
    Path other =
        Files.writeString(folder.resolve("other.HAR"), har(DOCUMENT).replace("\n", "\r\n"), UTF_16);

    assertThat(HarWeb.read(other).web().pages()).containsExactly(page(DOCUMENT));
  }

  @Test
  void whatIsNoRecordingIsRefusedWithItsCauseAndNotQuoted() {
    Map.of(
            "SECRET",
            "not JSON",
            "{\"SECRET\": 1}",
            "no list log.entries",
            har(DOCUMENT).substring(0, 60),
            "cut short",
            har(DOCUMENT, "{}"),
            ":3: is no HAR file, as entry 2 has no request.url",
            har(entry("https://a.test/p.png", "'bodySize': 1", "")),
            "holds no page",
            har("{'x': " + "[".repeat(10_000)),
            "limit of 500",
            har(Collections.nCopies(5_001, DOCUMENT).toArray(String[]::new)),
            "limit of 5000")
        .forEach(
            (text, cause) ->
                assertThatThrownBy(() -> read(text))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("page.har", cause)
                    .hasMessageNotContaining("SECRET"));
  }

  @Test
  void mutatedFileGivesAWebOrAClearError() {
    String whole =
        har(
            DOCUMENT,
            entry(
                "https://a.test/s.css",
                "'bodySize': 19, 'headers': [{'name': 'Cache-Control', 'value': 'max-age=5'}]",
                "'_initiator': 'https://a.test/'"));
    Random random = new Random(1);
    List<String> insertions =
        List.of("", "null", "[", "{}", "\"", "-", "99999999999999999999", ",");
    for (int i = 0; i < 500; i++) {
      int at = random.nextInt(whole.length() - 4);
      String mutant =
          whole.substring(0, at)
              + insertions.get(random.nextInt(insertions.size()))
              + whole.substring(at + random.nextInt(5));
      try {
        assertThat(read(mutant).web().pages()).isNotEmpty();
      } catch (BadInputException e) {
        assertThat(e).hasMessageContaining("page.har");
      }
    }
  }
}
