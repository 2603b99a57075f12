package org.hoardlab.workload.web;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.web.Caching;
import org.jspecify.annotations.Nullable;

/** What a response's headers let a browser's cache do, by RFC 9111. */
final class CacheHeaders {
  private static final Pattern MAX_AGE = Pattern.compile("(?:^|[,\\s])max-age\\s*=\\s*\"?(-?\\d+)");
  private static final Set<Integer> KEPT_BY_DEFAULT =
      Set.of(200, 203, 204, 206, 300, 304, 404, 405, 410, 414, 501);

  /** Ten years, which stands for "for ever" too. */
  private static final long MOST_SECONDS = 315_360_000;

  private CacheHeaders() {}

  /**
   * Nothing if the headers do not say, and the status allows keeping the response.
   *
   * @param headers by name, in lower case
   */
  static Optional<Caching> of(String method, int status, Map<String, String> headers) {
    String control = headers.getOrDefault("cache-control", "").toLowerCase(Locale.ROOT);
    if (!method.equalsIgnoreCase("GET")
        || control.contains("no-store")
        || headers.getOrDefault("vary", "").contains("*")) {
      return Optional.of(Caching.NEVER);
    }
    Optional<Instant> date = date(headers.get("date"));
    Matcher maxAge = MAX_AGE.matcher(control);
    long seconds;
    if (control.matches("(?s).*no-cache(?!=).*")
        || (control.isEmpty() && headers.getOrDefault("pragma", "").contains("no-cache"))) {
      seconds = 0;
    } else if (maxAge.find()) {
      seconds = seconds(maxAge.group(1));
    } else if (headers.containsKey("expires")) {
      seconds = between(date, date(headers.get("expires")));
    } else if (status == 301 || status == 308) {
      seconds = MOST_SECONDS;
    } else if (!KEPT_BY_DEFAULT.contains(status)) {
      return Optional.of(Caching.NEVER);
    } else if (headers.containsKey("last-modified") || headers.containsKey("etag")) {
      // The usual guess: a tenth of the time for which it had not changed.
      seconds = between(date(headers.get("last-modified")), date) / 10;
    } else {
      return Optional.empty();
    }
    long left = Math.max(0, seconds - seconds(headers.getOrDefault("age", "0")));
    return Optional.of(
        new Caching(
            true,
            Duration.ofSeconds(left).toNanos(),
            headers.containsKey("etag") || headers.containsKey("last-modified")));
  }

  private static long seconds(String number) {
    return number.strip().matches("\\d+")
        ? (long) Math.min(MOST_SECONDS, Double.parseDouble(number))
        : 0;
  }

  private static long between(Optional<Instant> from, Optional<Instant> to) {
    return from.isPresent() && to.isPresent()
        ? Math.min(MOST_SECONDS, Duration.between(from.get(), to.get()).toSeconds())
        : 0;
  }

  /** The day of the week is passed over, since servers get it wrong. */
  private static Optional<Instant> date(@Nullable String text) {
    try {
      return Optional.ofNullable(text)
          .map(
              it ->
                  ZonedDateTime.parse(
                          it.replaceFirst("^\\w+,", "").strip(),
                          DateTimeFormatter.RFC_1123_DATE_TIME)
                      .toInstant());
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
