package org.hoardlab.workload.log;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.input.Problem;
import org.jspecify.annotations.Nullable;

/** Reads the times of one log, as microseconds since the epoch. A time without a zone is UTC. */
final class Timestamps {
  static final long SECOND = 1_000_000;

  private static final Pattern DATE_AND_TIME =
      Pattern.compile(
          "\\[?(?:[a-z]{3,9},? (?=\\d{1,2} [a-z]|[a-z]))?"
              + "(?<a>\\d{1,4}|\\p{L}{3,12})[-/. ] ?(?<b>\\d{1,2}|\\p{L}{3,12})[.月월]??[-/., ] ?(?<c>\\d{1,4})"
              + "(?:[T: ]|, ) ?(?<hour>\\d{1,2}):(?<minute>\\d\\d)"
              + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,12}))?)?(?:\\h?(?<half>[ap])m)?"
              + " ?(?:Z|UTC|GMT)?(?<zone>[-+]\\d\\d(?::?\\d\\d)?)?(?: UTC)?]?",
          Pattern.CASE_INSENSITIVE);

  /** Whether dates like 03/04/1995 begin with the day; null until that is known. */
  @Nullable Boolean dayFirst;

  private String lastText = "0";
  private long lastTime;
  private final Map<String, Integer> months = new HashMap<>();

  /**
   * Reads epoch seconds (or milli-, micro- or nanoseconds), ISO 8601 and other usual spellings.
   *
   * @throws IllegalArgumentException if day and month cannot be told apart
   */
  long parse(String text) throws UnreadableLine {
    if (!text.equals(lastText)) {
      lastTime = parseAnew(text);
      lastText = text;
    }
    return lastTime;
  }

  private long parseAnew(String text) throws UnreadableLine {
    long whole = Numbers.digits(text.length() == 19 ? text.substring(0, 16) : text);
    if (whole >= 0) {
      return fromEpoch(whole, 0, text);
    }
    Matcher parts = DATE_AND_TIME.matcher(text);
    try {
      if (parts.matches()) {
        return fromCalendar(parts);
      }
    } catch (DateTimeException e) {
      throw new UnreadableLine(text, "a time that exists");
    }
    BigDecimal number = Numbers.exact(text, "a time (epoch seconds or ISO 8601)");
    // A spreadsheet's 8.09755E+08 has lost the last digits.
    if (number.signum() < 0 || number.scale() < 0 || number.precision() - number.scale() > 18) {
      throw new UnreadableLine(text, "a time with all its digits");
    }
    return fromEpoch(
        number.longValue(), number.remainder(BigDecimal.ONE).movePointRight(6).longValue(), text);
  }

  /** As seconds, 10^11 would lie past the year 5000, so larger counts are in finer units. */
  private static long fromEpoch(long whole, long fraction, String text) throws UnreadableLine {
    for (long unit = SECOND, limit = 100_000_000_000L; unit > 0; unit /= 1000, limit *= 1000) {
      if (whole < limit) {
        return whole * unit + fraction * unit / SECOND;
      }
    }
    throw new UnreadableLine(text, "a time that exists");
  }

  private long fromCalendar(Matcher parts) {
    String a = parts.group("a");
    String b = parts.group("b");
    String c = parts.group("c");
    boolean yearFirst = a.length() == 4 && isNumber(a);
    boolean monthSecond = yearFirst || !isNumber(b) || (isNumber(a) && beginsWithDay(parts));
    String month = monthSecond ? b : a;
    int year = Integer.parseInt(yearFirst ? a : c);
    if (!yearFirst && c.length() <= 2) {
      year += year < 70 ? 2000 : 1900;
    }
    int hour = Integer.parseInt(parts.group("hour"));
    if (parts.group("half") != null) {
      hour = hour % 12 + (parts.group("half").equalsIgnoreCase("p") ? 12 : 0);
    }
    LocalDateTime local =
        LocalDateTime.of(
            year,
            isNumber(month)
                ? Integer.parseInt(month)
                : months.computeIfAbsent(month, Months::number),
            (int) Numbers.digits(yearFirst ? c : monthSecond ? a : b),
            hour,
            Integer.parseInt(parts.group("minute")),
            Integer.parseInt(Objects.requireNonNullElse(parts.group("second"), "0")));
    ZoneOffset zone = ZoneOffset.of(Objects.requireNonNullElse(parts.group("zone"), "Z"));
    String micros = (Objects.toString(parts.group("fraction"), "") + "000000").substring(0, 6);
    return local.toEpochSecond(zone) * SECOND + Long.parseLong(micros);
  }

  private boolean beginsWithDay(Matcher parts) {
    if (parts.group().charAt(parts.end("a")) == '.') {
      return true;
    }
    int a = Integer.parseInt(parts.group("a"));
    int b = Integer.parseInt(parts.group("b"));
    if (dayFirst == null && (a > 12) != (b > 12)) {
      dayFirst = a > 12;
    }
    if (dayFirst == null && a != b && a <= 12) {
      throw new IllegalArgumentException(
          Problem.quote(parts.group())
              + " could begin with the day or the month; write dates as in 1995-08-30");
    }
    return dayFirst == null || dayFirst;
  }

  private static boolean isNumber(String text) {
    return Character.isDigit(text.charAt(0));
  }
}
