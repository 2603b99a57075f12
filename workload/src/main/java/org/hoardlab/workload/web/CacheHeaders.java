package org.hoardlab.workload.web;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.hoardlab.web.Caching;
import org.jspecify.annotations.Nullable;

/** What a response's headers let a browser's cache do, by RFC 9111. */
final class CacheHeaders {
  private static final Pattern DIRECTIVE =
      Pattern.compile("([\\w-]++)(?:\\s*+=\\s*+(?:\"([^\"]*+)\"?|([^,;\\s]*+)))?");

  /**
   * The statuses that are heuristically cacheable (RFC 9110, §15.1), and 304 for what it confirms.
   */
  private static final Set<Integer> KEPT_BY_DEFAULT =
      Set.of(200, 203, 204, 206, 300, 304, 404, 405, 410, 414, 501);

  /**
   * The three date formats of RFC 9110, §5.6.7, after the day of the week is removed and each
   * separator is replaced by a space.
   */
  private static final DateTimeFormatter DATE =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("[MMM d H:mm:ss uuuu][d MMM ")
          .appendValueReduced(ChronoField.YEAR, 2, 4, 1970)
          .appendPattern(" H:mm:ss][ zzz][ xx]")
          .toFormatter(Locale.US)
          .withZone(ZoneOffset.UTC);

  /** Ten years, which stands for "for ever" too. */
  private static final long MOST_SECONDS = 315_360_000;

  private CacheHeaders() {}

  /**
   * The caching rules of a response. Empty if the headers give no lifetime and the status allows
   * storing the response.
   *
   * @param headers by name, in lower case
   * @param received stands in for a missing {@code Date} (§4.2.1)
   */
  static Optional<Caching> of(
      String method, int status, Map<String, String> headers, Instant received) {
    Map<String, String> control =
        directives(headers.getOrDefault("cache-control", headers.getOrDefault("pragma", "")));
    boolean explicit = control.containsKey("max-age") || headers.containsKey("expires");
    boolean permanent = status == 301 || status == 308;
    if (!method.equals("GET")
        || control.containsKey("no-store")
        || headers.getOrDefault("vary", "").contains("*")
        || !(explicit
            || permanent
            || KEPT_BY_DEFAULT.contains(status)
            || control.containsKey("public"))) {
      return Optional.of(Caching.NEVER);
    }
    // If no-cache has a list of fields, it applies only to those fields.
    boolean noCache = "".equals(control.get("no-cache"));
    boolean mustRevalidate = noCache || control.containsKey("must-revalidate");
    boolean validator =
        headers.containsKey("etag") || headers.containsKey("last-modified") || status == 304;
    Instant date = date(headers.get("date")).orElse(received);
    long lifetime;
    if (noCache) {
      lifetime = 0;
    } else if (control.containsKey("max-age")) {
      lifetime = seconds(control.get("max-age"));
    } else if (explicit) {
      lifetime = seconds(date, date(headers.get("expires")).orElse(date));
    } else if (permanent) {
      lifetime = MOST_SECONDS;
    } else if (validator || mustRevalidate || control.containsKey("stale-while-revalidate")) {
      // The usual heuristic lifetime: a tenth of the time since Last-Modified.
      lifetime =
          mustRevalidate ? 0 : seconds(date(headers.get("last-modified")).orElse(date), date) / 10;
    } else {
      return Optional.empty();
    }
    long left = lifetime - seconds(headers.get("age"));
    long grace =
        mustRevalidate ? 0 : seconds(control.get("stale-while-revalidate")) + Math.min(0, left);
    return Optional.of(new Caching(true, nanos(left), validator, nanos(grace), mustRevalidate));
  }

  /**
   * The directives, each with its argument, which may be empty. Of duplicates, the first counts.
   */
  private static Map<String, String> directives(String header) {
    Map<String, String> directives = new HashMap<>();
    DIRECTIVE
        .matcher(header.toLowerCase(Locale.ROOT))
        .results()
        .forEach(
            it ->
                directives.putIfAbsent(
                    it.group(1), Objects.toString(it.group(2), Objects.toString(it.group(3), ""))));
    return directives;
  }

  private static long nanos(long seconds) {
    return Duration.ofSeconds(Math.max(0, seconds)).toNanos();
  }

  private static long seconds(@Nullable String number) {
    return number != null && number.strip().matches("\\d+")
        ? (long) Math.min(MOST_SECONDS, Double.parseDouble(number))
        : 0;
  }

  private static long seconds(Instant from, Instant to) {
    return Math.max(0, Math.min(MOST_SECONDS, to.getEpochSecond() - from.getEpochSecond()));
  }

  /** The day of the week is passed over, since servers get it wrong. */
  private static Optional<Instant> date(@Nullable String text) {
    try {
      return Optional.ofNullable(text)
          .map(
              it ->
                  it.strip()
                      .replaceFirst("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?", "")
                      .replaceAll("\\s++|(?<=\\w)-", " ")
                      .strip())
          .map(it -> DATE.parse(it, Instant::from));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
