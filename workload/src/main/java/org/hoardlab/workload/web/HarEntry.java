package org.hoardlab.workload.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hoardlab.web.Protocol;

/**
 * All that is taken from one request of a recording.
 *
 * @param load names the page load that it is part of
 * @param bytes of the response on the wire
 * @param fromCache whether the browser had it, so that the bytes are only what it would have taken
 * @param namedBy the URLs that may have led to it, the likeliest first
 * @param redirect where it leads, or nothing
 */
record HarEntry(
    String load,
    Instant started,
    String url,
    long bytes,
    boolean fromCache,
    boolean document,
    Served served,
    List<String> namedBy,
    String redirect) {
  private static final Pattern WEB_URL =
      Pattern.compile("(?is)(https?://)(?:[^/?#]*@)?([^/?#@]+)([^#]*).*");
  private static final Pattern MULTIPLEXED =
      Pattern.compile("(?i)h[23].*|(http/)?[23](\\.0)?(\\+.*)?|quic|spdy.*");

  /** Nothing for a request that failed or needs no network, such as one for a {@code data:} URL. */
  static Optional<HarEntry> of(JsonNode entry) {
    JsonNode request = entry.path("request");
    JsonNode response = entry.path("response");
    Matcher url = WEB_URL.matcher(request.path("url").asText());
    int status = response.path("status").asInt();
    if (!url.matches() || status < 200) {
      return Optional.empty();
    }
    Map<String, String> asked = headers(request);
    Map<String, String> headers = headers(response);
    boolean fromCache = status == 304 || !entry.path("_fromCache").asText("").isEmpty();
    boolean html =
        headers
            .getOrDefault("content-type", response.at("/content/mimeType").asText())
            .toLowerCase(Locale.ROOT)
            .contains("html");
    String host = (url.group(1) + url.group(2)).toLowerCase(Locale.ROOT);
    Served served =
        new Served(
            url.group(2).toLowerCase(Locale.ROOT),
            Optional.of(protocol(entry, host, asked)),
            CacheHeaders.of(request.path("method").asText("GET"), status, headers));
    List<String> namedBy =
        new ArrayList<>(
            entry.path("_initiator").isTextual()
                ? List.of(entry.get("_initiator").asText())
                : entry.path("_initiator").findValuesAsText("url"));
    namedBy.add(asked.getOrDefault("referer", ""));
    String redirect =
        response.path("redirectURL").asText("").isEmpty()
            ? headers.getOrDefault("location", "")
            : response.get("redirectURL").asText();
    return Optional.of(
        new HarEntry(
            entry.path("pageref").asText(""),
            started(entry),
            plain(url.group()),
            bytes(entry, headers, fromCache),
            fromCache,
            (html || entry.path("_resourceType").asText().equals("document"))
                && (status < 300 || status == 304),
            served,
            namedBy.stream().map(HarEntry::plain).toList(),
            plain(redirect.startsWith("/") ? host + redirect : redirect)));
  }

  /** Without a user, a password and a fragment. */
  private static String plain(String url) {
    Matcher parts = WEB_URL.matcher(url);
    return parts.matches()
        ? (parts.group(1) + parts.group(2)).toLowerCase(Locale.ROOT)
            + (parts.group(3).startsWith("/") ? "" : "/")
            + parts.group(3)
        : url;
  }

  /**
   * Each tool has a field of its own for this, and writes 0 or -1 in those that it does not know.
   */
  private static long bytes(JsonNode entry, Map<String, String> headers, boolean fromCache) {
    JsonNode response = entry.path("response");
    long head = Math.max(0, response.path("headersSize").asLong());
    long whole =
        fromCache
            ? 0
            : Math.max(response.path("_transferSize").asLong(), entry.path("_bytesIn").asLong());
    String length = headers.getOrDefault("content-length", "").strip();
    long body =
        LongStream.of(
                fromCache ? 0 : response.path("bodySize").asLong(),
                length.matches("\\d{1,18}") ? Long.parseLong(length) : 0,
                response.at("/content/size").asLong()
                    - response.at("/content/compression").asLong())
            .filter(size -> size > 0)
            .findFirst()
            .orElse(0);
    return whole > 0 ? whole : head + Math.min(body, Long.MAX_VALUE - head);
  }

  /** HTTP/3 counts as HTTP/2, which takes one round trip more to connect. */
  private static Protocol protocol(JsonNode entry, String origin, Map<String, String> asked) {
    boolean multiplexed =
        asked.containsKey(":authority")
            || Stream.of("/response/httpVersion", "/request/httpVersion", "/_protocol")
                .anyMatch(field -> MULTIPLEXED.matcher(entry.at(field).asText().strip()).matches());
    return multiplexed ? Protocol.H2 : origin.startsWith("https") ? Protocol.HTTPS : Protocol.HTTP;
  }

  private static Instant started(JsonNode entry) {
    try {
      return OffsetDateTime.parse(entry.path("startedDateTime").asText()).toInstant();
    } catch (DateTimeParseException e) {
      return Instant.MAX;
    }
  }

  private static Map<String, String> headers(JsonNode message) {
    Map<String, String> headers = new HashMap<>();
    for (JsonNode header : message.path("headers")) {
      String name = header.path("name").asText().toLowerCase(Locale.ROOT);
      headers.merge(
          name,
          header.path("value").asText(),
          (first, next) -> name.equals("cache-control") ? first + ", " + next : first);
    }
    return headers;
  }
}
