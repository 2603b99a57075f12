package org.hoardlab.workload.log;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as logs and spreadsheets write them. */
final class Numbers {
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}(?:([.,' \u00a0\u202f])\\d{3})(?:\\1\\d{3}){0,3}");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d{1,20}(?:[.,]\\d{0,30})?|[.,]\\d{1,30})(?:[eE][-+]?\\d{1,2})?");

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

  /** A count of bytes, in which any mark but the decimal one may group thousands. */
  static long size(@Nullable String text, char decimalMark) throws UnreadableLine {
    if (text == null || text.isEmpty() || text.equals("-")) {
      return Request.NO_SIZE;
    }
    long size = digits(text);
    if (size < 0) {
      boolean zeroDecimals = text.length() <= 7 && text.endsWith(decimalMark + "000");
      size =
          GROUPED.matcher(text).matches() && !zeroDecimals
              ? digits(text.replaceAll("\\D", ""))
              : whole(text, "a size in bytes");
    }
    if (size > MAX_SIZE) {
      throw new UnreadableLine(text, "a size of at most 1000GB");
    }
    return size;
  }

  static long whole(String text, String what) throws UnreadableLine {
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

  static double decimal(String text, String what) throws UnreadableLine {
    if (!DECIMAL.matcher(text).matches()) {
      throw new UnreadableLine(text, what);
    }
    return Double.parseDouble(text.replace(',', '.'));
  }
}
