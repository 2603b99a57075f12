package org.hoardlab.workload.log;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.input.Problem;
import org.jspecify.annotations.Nullable;

/** Numbers as logs and spreadsheets write them. */
final class Numbers {
  private static final Pattern GROUPED =
      Pattern.compile("([-+]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\2\\d{3}){0,4})((?!\\2)[.,]\\d+)?");

  /** A number such as 1.200, whose separator may group thousands or begin the decimals. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d{1,20}(?:[.,]\\d{0,30})?|[.,]\\d{1,30})(?:[eE][-+]?\\d{1,2})?");

  /** A status as in {@code 200}, {@code 200 OK} or {@code TCP_HIT/200}, given its digits. */
  static final String STATUS = "(?:[A-Z_]++/|HTTP/\\S++ )?(%s)(?:[.,]0++| \\D.*)?";

  private static final Pattern ANY_STATUS = Pattern.compile("^" + STATUS.formatted("\\d{3}") + "$");

  /** A terabyte: sums of millions of sizes still fit a long. */
  private static final long MAX_SIZE = 1_000_000_000_000L;

  private Numbers() {}

  /** The value of up to 18 digits, or -1 for anything else. */
  static long digits(String text) {
    if (text.isEmpty() || text.length() > 18) {
      return -1;
    }
    long value = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < '0' || c > '9') {
        return -1;
      }
      value = value * 10 + c - '0';
    }
    return value;
  }

  /** Parses a count of bytes, in which any separator but the decimal mark may group thousands. */
  static long size(@Nullable String text, char decimalMark) throws UnreadableLine {
    if (text == null || text.isEmpty() || text.equals("-")) {
      return LoggedRequest.NO_SIZE;
    }
    long size = digits(text);
    if (size < 0) {
      boolean thousands = AMBIGUOUS.matcher(text).matches() && !text.endsWith(decimalMark + "000");
      size = whole(thousands ? text.replaceAll("[.,]", "") : text, "a size in bytes");
    }
    if (size > MAX_SIZE) {
      throw new UnreadableLine(text, "a size of at most 1000GB");
    }
    return size;
  }

  static int status(String text) throws UnreadableLine {
    String code = text.length() > 3 ? ANY_STATUS.matcher(text).replaceFirst("$1") : text;
    return count(code, 999, "an HTTP status");
  }

  /** Parses a count. Empty text counts as 0. */
  static int count(String text, int max, String what) throws UnreadableLine {
    long count = text.isEmpty() ? 0 : whole(text, what);
    if (count > max) {
      throw new UnreadableLine(text, what);
    }
    return (int) count;
  }

  private static long whole(String text, String what) throws UnreadableLine {
    long value = digits(text);
    if (value >= 0) {
      return value;
    }
    double decimal = decimal(text, what);
    if (decimal < 0 || decimal != Math.rint(decimal)) {
      throw new UnreadableLine(text, what);
    }
    return (long) decimal;
  }

  /**
   * Parses a coordinate.
   *
   * @throws IllegalArgumentException if its separator is not the expected decimal mark, and could
   *     mean decimals or thousands
   */
  static double coordinate(String text, char decimalMark) throws UnreadableLine {
    if (text.indexOf(decimalMark) < 0 && AMBIGUOUS.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "%s could have decimals or thousands; write decimals with '%s' and do not group digits"
              .formatted(Problem.quote(text), decimalMark));
    }
    return decimal(text, "a coordinate");
  }

  static double decimal(String text, String what) throws UnreadableLine {
    return exact(text, what).doubleValue();
  }

  /** The number with just the digits that were written. A single point or comma marks decimals. */
  static BigDecimal exact(String text, String what) throws UnreadableLine {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-');
    if (!DECIMAL.matcher(plain).matches()) {
      Matcher grouped = GROUPED.matcher(plain);
      if (plain.length() > 60 || !grouped.matches()) {
        throw new UnreadableLine(text, what);
      }
      plain =
          grouped.group(1).replace(grouped.group(2), "")
              + Objects.requireNonNullElse(grouped.group(3), "");
    }
    return new BigDecimal(plain.replace(',', '.'));
  }
}
