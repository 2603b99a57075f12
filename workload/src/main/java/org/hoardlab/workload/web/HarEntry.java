package org.hoardlab.workload.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoardlab.web.Protocol;

/**
 * All that is taken from one request of a recording.
 *
 * @param pageref the recorder's name for a page load or a tab, or empty
 * @param frame the recorder's name for the frame that asked, or empty
 * @param type of the response, in lower case and without parameters
 * @param upload the bytes of the request's body
 * @param initiators the URLs of the resources that caused the request, the likeliest first
 * @param redirect the URL to which it redirects, or empty
 * @param internal whether it is a redirect that the browser made up, as for HSTS
 */
record HarEntry(
    String pageref,
    String frame,
    Instant started,
    Duration time,
    String method,
    String url,
    int status,
    String type,
    Destination destination,
    HarSize size,
    long upload,
    Served served,
    List<String> initiators,
    String referrer,
    String redirect,
    boolean internal) {

  /** What the browser wanted the response for, as far as the recording says. */
  enum Destination {
    TOP_LEVEL,
    /** The top level or a frame. */
    DOCUMENT,
    /** A frame, an object, or a prefetch. */
    OTHER,
    UNKNOWN
  }

  private static final Pattern MULTIPLEXED =
      Pattern.compile("(?i)h[23].*|(http/)?[23](\\.0)?(\\+.*)?|quic|spdy.*");

  /** ISO 8601, with any form of offset or none. */
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .parseLenient()
          .appendPattern("[X]")
          .toFormatter(Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  /**
   * Empty for a request that failed or needs no network, such as one for a {@code data:} URL.
   *
   * @param previous when the entry before it began, which stands in for a missing time
   * @param firefox whether Firefox wrote it
   */
  static Optional<HarEntry> of(JsonNode entry, Instant previous, boolean firefox) {
    JsonNode request = entry.path("request");
    JsonNode response = entry.path("response");
    String url = Addresses.plain(request.path("url").asText().strip());
    int status = response.path("status").asInt();
    if (!Addresses.isWeb(url) || status < 200) {
      return Optional.empty();
    }
    Map<String, String> asked = headers(request);
    Map<String, String> headers = headers(response);
    String method = request.path("method").asText("GET").strip().toUpperCase(Locale.ROOT);
    String type =
        headers
            .getOrDefault("content-type", response.at("/content/mimeType").asText())
            .split(";", 2)[0]
            .strip()
            .toLowerCase(Locale.ROOT);
    Instant started = started(entry).orElse(previous);
    JsonNode initiator = entry.path("_initiator");
    String location = headers.getOrDefault("location", "");
    String target = response.path("redirectURL").asText("");
    return Optional.of(
        new HarEntry(
            entry.path("pageref").asText(""),
            entry.path("_frameref").asText(entry.path("_frameId").asText("")),
            started,
            Duration.ofMillis(Math.max(0, entry.path("time").asInt())),
            method,
            url,
            status,
            type,
            destination(entry, asked),
            HarSize.of(entry, method, type, headers, firefox),
            HarSize.upload(entry, method, asked),
            new Served(
                Addresses.host(url),
                Optional.of(protocol(entry, url, asked)),
                CacheHeaders.of(method, status, headers, started)),
            (initiator.isTextual()
                    ? List.of(initiator.asText())
                    : initiator.findValuesAsText("url"))
                .stream().filter(Addresses::isWeb).map(Addresses::plain).distinct().toList(),
            Addresses.plain(asked.getOrDefault("referer", "")),
            isRedirect(status)
                ? Addresses.plain(Addresses.resolve(url, target.isBlank() ? location : target))
                : "",
            isRedirect(status) && headers.containsKey("non-authoritative-reason")));
  }

  static boolean isRedirect(int status) {
    return status / 100 == 3 && status != 304;
  }

  /** Whether the response is the whole resource at its URL, so that a cache could store it. */
  boolean getsResource() {
    return method.equals("GET") && status != 206;
  }

  /** This entry with only the bytes of the server's 304 response. */
  HarEntry asConfirmation() {
    HarSize moved = new HarSize(size.confirmation(), HarSize.Basis.MEASURED, 0, false, 0);
    return new HarEntry(
        pageref,
        frame,
        started,
        time,
        method,
        url,
        status,
        type,
        destination,
        moved,
        upload,
        served,
        initiators,
        referrer,
        redirect,
        internal);
  }

  private static Destination destination(JsonNode entry, Map<String, String> asked) {
    String header = asked.getOrDefault("sec-fetch-dest", "").strip();
    String kind = entry.path("_resourceType").asText(entry.path("_request_type").asText(""));
    if (asked.getOrDefault("sec-purpose", asked.getOrDefault("purpose", "")).contains("prefetch")) {
      return Destination.OTHER;
    } else if (!header.isEmpty()) {
      return header.equalsIgnoreCase("document") ? Destination.TOP_LEVEL : Destination.OTHER;
    } else if (kind.equalsIgnoreCase("document")) {
      return Destination.DOCUMENT;
    }
    // Chromium writes "other" for requests that it cannot classify, such as some redirects.
    boolean object =
        !kind.matches("(?i)|other")
            || "XMLHttpRequest".equalsIgnoreCase(asked.get("x-requested-with"))
            || (asked.containsKey("referer")
                && !asked.getOrDefault("accept", "html").contains("html"));
    return object ? Destination.OTHER : Destination.UNKNOWN;
  }

  /** HTTP/3 counts as HTTP/2, which takes one round trip more to connect. */
  private static Protocol protocol(JsonNode entry, String url, Map<String, String> asked) {
    boolean multiplexed =
        asked.containsKey(":authority")
            || Stream.of("/response/httpVersion", "/request/httpVersion", "/_protocol")
                .anyMatch(field -> MULTIPLEXED.matcher(entry.at(field).asText().strip()).matches());
    return multiplexed ? Protocol.H2 : url.startsWith("https") ? Protocol.HTTPS : Protocol.HTTP;
  }

  private static Optional<Instant> started(JsonNode entry) {
    try {
      return Optional.of(
          TIME.parse(
              entry.path("startedDateTime").asText().strip().replace(' ', 'T'), Instant::from));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static Map<String, String> headers(JsonNode message) {
    Map<String, String> headers = new HashMap<>();
    for (JsonNode header : message.path("headers")) {
      String name = header.path("name").asText().strip().toLowerCase(Locale.ROOT);
      headers.merge(
          name,
          header.path("value").asText(),
          (first, next) ->
              name.equals("cache-control") || name.equals("vary") ? first + ", " + next : first);
    }
    return headers;
  }
}
