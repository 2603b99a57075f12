package org.hoardlab.workload.web;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Protocol;
import org.hoardlab.web.RequestDetails;
import org.hoardlab.workload.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    assertThat(page.size().count()).isEqualTo(recorded);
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
        "'headersSize': 200, 'bodySize': 700, 'content': {'size': 500} | 700",
        "'bodySize': 900, 'content': {'size': 900}, 'headers': [{'name': 'Content-Length', 'value': '700'}, {'name': 'Content-Encoding', 'value': 'br'}] | 700",
        "'status': 304, '_transferSize': 90, 'bodySize': 90, 'headers': [{'name': 'Content-Length', 'value': '700'}] | 700",
        "'status': 204, 'headersSize': 70, 'headers': [{'name': 'Content-Length', 'value': '700'}] | 70",
        "'_transferSize': 90, 'content': {'size': 700}, 'headers': [{'name': 'Content-Length', 'value': '700'}] | 700",
        "'_transferSize': 700, 'content': {'size': 600}, 'headers': [{'name': 'Content-Length', 'value': '9000'}] | 700",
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

  @Test
  void firefoxIsKnownEvenIfItsNameComesLast() {
    String packed =
        entry(
            "https://a.test/x",
            "'headersSize': 200, 'bodySize': 700, 'content': {'size': 2000}",
            "");
    String text =
        har(DOCUMENT, packed).replaceFirst("]}}$", "], \"creator\": {\"name\": \"Firefox\"}}}");

    assertThat(read(text).web().pages().get(0).size()).isEqualTo(new Bytes(800));
  }

  /** Firefox 140 writes these sizes. */
  @ParameterizedTest
  @CsvSource({"GET, 301, 2823, 4604", "POST, 200, 200485, 0", "POST, 204, 200485, 0"})
  void firefoxsSizeOfAnotherMessageIsPassedOver(String method, int status, int body, int content) {
    String entry =
        "{'request': {'method': '%s', 'url': 'https://a.test/x', 'bodySize': 200000}, 'response': {'status': %d, 'headersSize': 200, 'bodySize': %d, 'content': {'size': %d}}}"
            .formatted(method, status, body, content);
    String text =
        har(DOCUMENT, entry).replace("\"pages\": null", "\"creator\": {\"name\": \"Firefox\"}");

    assertThat(read(text).web().pages().get(0).size()).isEqualTo(new Bytes(300));
  }

  @Test
  void revalidationOfWhatThePageHasFetchedAddsOnlyItsOwnBytes() {
    WebPage page =
        page(
            DOCUMENT,
            entry("https://a.test/x", "'_transferSize': 700", ""),
            entry("https://a.test/x", "'status': 304, '_transferSize': 40", ""));

    assertThat(page.size()).isEqualTo(new Bytes(840));
  }

  @Test
  void recordersWordForACopyOverrulesItsSize() {
    String response = "'_transferSize': 700";

    assertThat(
            page(
                    DOCUMENT,
                    entry("https://a.test/x", response, ""),
                    entry("https://a.test/x", response, "'_fetchType': 'Memory Cache'"))
                .size())
        .isEqualTo(new Bytes(800));
  }

  @ParameterizedTest
  @ValueSource(strings = {"'_fromCache': 'memory'", "'_fetchType': 'Disk Cache'", "'cache': {}"})
  void secondUseOfACopyMovesNothing(String mark) {
    WebPage page =
        page(
            DOCUMENT,
            entry("https://a.test/x", "'bodySize': 700", ""),
            entry("https://a.test/x", "'bodySize': -1, 'content': {'size': 900}", mark));

    assertThat(page.size()).isEqualTo(new Bytes(800));
  }

  @Test
  void requestThatAServiceWorkerPassesOnCountsOnce() {
    WebPage page =
        page(
            DOCUMENT,
            entry(
                "https://a.test/x",
                "'_fetchedViaServiceWorker': true, 'content': {'size': 900}",
                ""),
            entry("https://a.test/x", "'_transferSize': 700", ""));

    assertThat(page.size()).isEqualTo(new Bytes(800));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'status': 304, 'content': {'size': 900, 'mimeType': 'text/css'}",
        "'bodySize': 900, 'content': {'size': 900}, 'headers': [{'name': 'Content-Encoding', 'value': 'gzip'}]"
      })
  void unpackedSizeOfTextDrawsAWarning(String response) {
    HarWeb har = read(har(DOCUMENT, entry("https://a.test/x", response, "")));

    assertThat(har.warnings())
        .singleElement()
        .asString()
        .contains("no size on the wire for 1 of", "cache disabled");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'bodySize': 6",
        "'bodySize': 2, 'headers': [{'name': 'content-length', 'value': '6'}]",
        "'bodySize': -1, 'postData': {'text': 'SECRET'}"
      })
  void postToThePagesOwnUrlIsAnotherObjectWithItsUpload(String request) {
    String post =
        "{'request': {'method': 'post', 'url': 'https://a.test/', %s}, 'response': {'status': 200, 'bodySize': 9}}"
            .formatted(request);

    WebPage page = page(DOCUMENT, post);

    assertThat(page.objects())
        .extracting(WebPage.Embedded::size, it -> it.served().request())
        .containsExactly(
            tuple(new Bytes(9), new RequestDetails(RequestDetails.Role.BEACON, 6, "a.test")));
    assertThat(page.objects().get(0).url()).isNotEqualTo(page.url());
    assertThat(page.toString()).doesNotContain("SECRET");
  }

  @ParameterizedTest
  @CsvSource({
    "https://www.bbc.co.uk/x, bbc.co.uk",
    "https://me.github.io/, me.github.io",
    "http://m.town.example:8080/, town.example",
    "http://127.0.0.1:81/, 127.0.0.1",
    "http://[::1]/, [::1]"
  })
  void siteIsTheRegistrableDomain(String url, String site) {
    assertThat(Addresses.site(url)).isEqualTo(site);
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
            har(
                DOCUMENT,
                String.join(
                    ",",
                    Collections.nCopies(5_000, entry("https://a.test/x", "'bodySize': 1", "")))),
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
