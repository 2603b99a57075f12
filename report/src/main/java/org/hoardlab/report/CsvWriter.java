package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes UTF-8 CSV cell by cell. A trial has millions of rows, so numbers go straight into the
 * buffer without becoming strings.
 */
final class CsvWriter implements Closeable {
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]");
  private static final Pattern FORMULA = Pattern.compile("^(?:[\t\r]|\\s*[=+@-])");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  private static final int LONGEST_NUMBER = 24;

  private final OutputStream out;
  private final byte[] digits = new byte[LONGEST_NUMBER];
  private final byte[] buffer = new byte[1 << 16];
  private int filled;

  CsvWriter(OutputStream out) {
    this.out = out;
  }

  /** Cells made ready once, for {@link #cells(byte[])}. */
  static byte[] encode(List<String> cells) {
    return cells.stream().map(CsvWriter::escape).collect(Collectors.joining(",")).getBytes(UTF_8);
  }

  CsvWriter cells(byte[] encoded) {
    reserve(encoded.length + 1);
    if (encoded.length < buffer.length) {
      System.arraycopy(encoded, 0, buffer, filled, encoded.length);
      filled += encoded.length;
    } else {
      write(encoded, encoded.length);
    }
    buffer[filled++] = ',';
    return this;
  }

  CsvWriter text(String text) {
    int length = text.length();
    reserve(length + 1);
    if (length >= buffer.length || (length > 0 && !startsSafely(text.charAt(0)))) {
      return cells(encode(List.of(text)));
    }
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == ',' || c == '"' || c == ';') {
        return cells(encode(List.of(text)));
      }
      buffer[filled + i] = (byte) c;
    }
    filled += length;
    buffer[filled++] = ',';
    return this;
  }

  CsvWriter integer(long value) {
    return decimal(value, 0);
  }

  CsvWriter seconds(long nanos) {
    return decimal(nanos, 9);
  }

  CsvWriter milliseconds(long nanos) {
    return decimal(nanos, 6);
  }

  /** With every digit needed to read it back; empty for a figure that does not exist. */
  CsvWriter real(@Nullable Double value) {
    return text(value == null ? "" : Json.plain(value).toPlainString());
  }

  void endRow() {
    buffer[filled - 1] = '\n';
  }

  @Override
  public void close() throws IOException {
    try (out) {
      out.write(buffer, 0, filled);
      filled = 0;
    }
  }

  /** Writes value / 10^scale exactly, without trailing zeros. */
  private CsvWriter decimal(long value, int scale) {
    reserve(LONGEST_NUMBER);
    int at = digits.length;
    // Negative, because the least long has no positive counterpart.
    long rest = value > 0 ? -value : value;
    for (int place = -scale; place <= 0 || rest != 0; place++) {
      long next = rest / 10;
      int digit = (int) (next * 10 - rest);
      rest = next;
      if (place == 0 && at < digits.length) {
        digits[--at] = '.';
      }
      if (digit != 0 || place >= 0 || at < digits.length) {
        digits[--at] = (byte) ('0' + digit);
      }
    }
    if (value < 0) {
      digits[--at] = '-';
    }
    System.arraycopy(digits, at, buffer, filled, digits.length - at);
    filled += digits.length - at;
    buffer[filled++] = ',';
    return this;
  }

  private static boolean startsSafely(char first) {
    return first > ' ' && first != '=' && first != '+' && first != '-' && first != '@';
  }

  /** A leading apostrophe keeps a spreadsheet from running the cell as a formula. */
  private static String escape(String text) {
    String cell =
        FORMULA.matcher(text).find() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  private void reserve(int bytes) {
    if (filled + bytes > buffer.length) {
      write(buffer, filled);
      filled = 0;
    }
  }

  private void write(byte[] bytes, int length) {
    try {
      out.write(bytes, 0, length);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the results: " + e.getMessage(), e);
    }
  }
}
