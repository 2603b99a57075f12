package org.hoardlab.workload.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The bytes of a recorded response on the wire. Each recorder has fields of its own for them, and
 * writes 0 or -1 in those that it does not know.
 *
 * @param bytes for a response from the cache, the bytes that a download would have taken
 * @param content the size of the unpacked body, or 0 if that is not known
 * @param fromCache whether the recorder says that the browser had the body already
 * @param confirmation the bytes with which the server confirmed that copy, or 0 if it was not asked
 */
record HarSize(long bytes, Basis basis, long content, boolean fromCache, long confirmation) {
  /** What a size rests on, from the best to the worst. */
  enum Basis {
    /** The recorder counted the bytes, or the response has no body. */
    MEASURED,
    /** The length of the body as it is sent. */
    DECLARED,
    /** The length of the body after unpacking, which may be several times too much. */
    UNPACKED,
    /** Nothing is known of the body. */
    UNKNOWN
  }

  /** Far above the limit of a response, and low enough that sums cannot overflow. */
  private static final long MOST = Long.MAX_VALUE / 4;

  /**
   * Works out the size of an entry's response.
   *
   * @param headers of the response
   * @param firefox whether Firefox wrote the entry, whose {@code bodySize} counts the headers too
   */
  static HarSize of(
      JsonNode entry, String method, String type, Map<String, String> headers, boolean firefox) {
    JsonNode response = entry.path("response");
    int status = response.path("status").asInt();
    long head = count(response.path("headersSize"));
    long whole = Math.max(count(response.path("_transferSize")), count(entry.path("_bytesIn")));
    long length = length(headers);
    long content = count(response.at("/content/size"));
    long packed = content - count(response.at("/content/compression"));
    boolean encoded =
        !headers.getOrDefault("content-encoding", "identity").equalsIgnoreCase("identity");
    // Chromium may report a revalidated copy as a 200, with the few bytes of the 304.
    boolean confirmed =
        status == 304 || (method.equals("GET") && whole > 0 && whole < length && length <= content);
    boolean cached = confirmed || isFromCache(entry);
    BiFunction<Long, Basis, HarSize> size =
        (bytes, basis) ->
            new HarSize(bytes, basis, content, cached, confirmed ? Math.max(whole, head) : 0);

    long body = count(response.path("bodySize"));
    long sent = length >= 0 ? length : content;
    if (body >= head && (firefox ? body != sent : sent > 0 && body == head + sent)) {
      body -= head;
    }
    // Firefox gives a redirect the size of its target, and an empty response the size of the
    // request.
    long upload = count(entry.at("/request/bodySize"));
    boolean ofAnother =
        firefox && (HarEntry.isRedirect(status) || (content == 0 && upload > 0 && body >= upload));
    boolean unpacked = encoded && body == content;
    if (ofAnother || unpacked) {
      body = Math.max(0, length);
    }

    if (whole > 0 && !cached) {
      return size.apply(whole, Basis.MEASURED);
    } else if (method.equals("HEAD") || status == 204 || status == 205) {
      return size.apply(head, Basis.MEASURED);
    } else if ((body > 0 || ofAnother) && !cached) {
      return size.apply(head + body, Basis.MEASURED);
    } else if (length > 0 || (length == 0 && status != 304)) {
      return size.apply(head + length, Basis.DECLARED);
    } else if (body > 0 && whole == 0 && (status != 304 || head > 0)) {
      // Firefox gives the size of the cached copy.
      return size.apply(head + body, Basis.DECLARED);
    } else if (packed > 0 && packed < content) {
      return size.apply(head + packed, Basis.DECLARED);
    } else if (content > 0) {
      return size.apply(
          head + content, encoded || ContentTypes.isText(type) ? Basis.UNPACKED : Basis.DECLARED);
    }
    return size.apply(head, HarEntry.isRedirect(status) ? Basis.DECLARED : Basis.UNKNOWN);
  }

  /**
   * The bytes of a request's body. Content-Length is right even where a recorder leaves out
   * uploaded files.
   */
  static long upload(JsonNode entry, String method, Map<String, String> headers) {
    JsonNode request = entry.path("request");
    return method.equals("GET") || method.equals("HEAD")
        ? 0
        : LongStream.of(
                length(headers),
                count(request.path("bodySize")),
                count(request.at("/postData/" + HarFile.TEXT_LENGTH)),
                count(entry.path("_bytesOut")) - count(request.path("headersSize")))
            .filter(bytes -> bytes > 0)
            .findFirst()
            .orElse(0);
  }

  private static boolean isFromCache(JsonNode entry) {
    JsonNode response = entry.path("response");
    return Stream.of(
                "/_fromCache",
                "/response/_fromCache",
                "/response/fromDiskCache",
                "/response/_fetchedViaServiceWorker")
            .anyMatch(field -> !entry.at(field).asText("").matches("|false"))
        || entry.path("_fetchType").asText().matches("(?i).*(cache|worker).*")
        || (response.path("_transferSize").asLong(-1) == 0
            && count(response.path("bodySize")) == 0
            && count(entry.path("_bytesIn")) == 0);
  }

  /** The {@code Content-Length}, or -1. */
  private static long length(Map<String, String> headers) {
    String length = headers.getOrDefault("content-length", "").strip();
    return length.matches("\\d{1,18}") ? Long.parseLong(length) : -1;
  }

  private static long count(JsonNode field) {
    return (long) Math.max(0, Math.min((double) MOST, field.asDouble()));
  }
}
