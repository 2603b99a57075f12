package org.hoardlab.workload.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.web.Caching;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CacheHeadersTest {
  private static final Instant RECEIVED = Instant.parse("2024-01-01T00:00:00Z");

  private static Optional<Caching> of(int status, String fields) {
    return CacheHeaders.of(
        "GET",
        status,
        Stream.of(fields.split(";", -1))
            .map(field -> field.split("=", 2))
            .collect(Collectors.toMap(it -> it[0], it -> it[1])),
        RECEIVED);
  }

  private static long nanos(long seconds) {
    return Duration.ofSeconds(seconds).toNanos();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cache-control=public, MAX-AGE=60;etag=x | 60 | true | 0 | false
          cache-control=s-maxage=5, max-age="60";age=20 | 40 | false | 0 | false
          cache-control=no-cache, max-age=60;etag=x | 0 | true | 0 | true
          cache-control=no-cache="a, no-store", max-age=60 | 60 | false | 0 | false
          pragma=no-cache | 0 | false | 0 | true
          cache-control=max-age=60, stale-while-revalidate=30;age=70 | 0 | false | 20 | false
          cache-control=max-age=60, stale-while-revalidate=30, must-revalidate | 60 | false | 0 | true
          date=Mon, 01 Jan 2024 00:01:00 GMT;expires=Mon, 01 Jan 2024 00:03:00 GMT | 120 | false | 0 | false
          date=Mon, 01 Jan 2024 00:00:00 GMT;expires=0 | 0 | false | 0 | false
          last-modified=Sun, 31 Dec 2023 23:50:00 GMT | 60 | true | 0 | false
          """)
  void headersSayForHowLongACopyMayBeUsed(
      String fields, long maxAge, boolean revalidates, long stale, boolean must) {
    assertThat(of(200, fields))
        .contains(new Caching(true, nanos(maxAge), revalidates, nanos(stale), must));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Mon, 01 Jan 2024 00:02:00 GMT",
        "Monday, 01-Jan-24 00:02:00 GMT",
        "Mon Jan  1 00:02:00 2024",
        "tue, 1 jan 2024 00:02:00 UTC",
        "Mon, 01 Jan 2024 01:02:00 +0100"
      })
  void expiresWithoutDateCountsFromTheResponseInEachForm(String expires) {
    assertThat(of(200, "expires=" + expires).map(Caching::maxAge)).contains(nanos(120));
  }

  @ParameterizedTest
  @CsvSource({
    "200, cache-control=no-store",
    "200, vary=*",
    "302, etag=x",
    "500, cache-control=no-cache"
  })
  void someResponsesAreNeverKept(int status, String fields) {
    assertThat(of(status, fields)).contains(Caching.NEVER);
  }

  @Test
  void anyHeaderGivesLifetimesThatAreNotNegative() {
    List<String> tokens =
        List.of(
            "max-age",
            "stale-while-revalidate",
            "=",
            "\"",
            ",",
            " ",
            "-",
            "7",
            "99999999999999999999",
            "Jan",
            ":",
            "no-cache");
    Random random = new Random(1);
    for (int i = 0; i < 2_000; i++) {
      String value =
          random.ints(6, 0, tokens.size()).mapToObj(tokens::get).collect(Collectors.joining());
      Caching caching =
          of(200, "cache-control=%1$s;age=%1$s;expires=%1$s".formatted(value)).orElseThrow();

      assertThat(Math.min(caching.maxAge(), caching.staleWhileRevalidate()))
          .as(value)
          .isNotNegative();
    }
  }
}
