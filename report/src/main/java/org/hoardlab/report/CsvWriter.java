package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.input.SpreadsheetGuard;
import org.jspecify.annotations.Nullable;

/**
 * Writes UTF-8 CSV cell by cell. A trial has millions of rows, so numbers go straight into the
 * buffer without becoming strings.
 */
final class CsvWriter implements Closeable {
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]");
  private static final int LONGEST_NUMBER = 32;
  private static final int[] THREE_DIGITS =
      IntStream.range(0, 1_000)
          .map(n -> ('0' + n / 100) << 24 | ('0' + n / 10 % 10) << 16 | ('0' + n % 10) << 8)
          .toArray();

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private final ByteBuffer words = ByteBuffer.wrap(buffer);
  private final HeldRows held = new HeldRows();
  private int filled;
  private boolean holding;
  private long heldTime;

  CsvWriter(OutputStream out) {
    this.out = out;
  }

  /** Escapes cells that many rows repeat, for {@link #cells(byte[])}. */
  static byte[] encode(List<String> cells) {
    return cells.stream().map(CsvWriter::escape).collect(Collectors.joining(",")).getBytes(UTF_8);
  }

  CsvWriter cells(byte[] encoded) {
    put(encoded, 0, encoded.length);
    reserve(1);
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
    return decimal(nanos / 1_000_000_000, (int) (nanos % 1_000_000_000));
  }

  CsvWriter milliseconds(long nanos) {
    return decimal(nanos / 1_000_000, (int) (nanos % 1_000_000) * 1_000);
  }

  /** Writes metres, rounded to the centimetre. */
  CsvWriter metres(double metres) {
    long rounded = Math.round(Math.abs(metres) * 100);
    if (metres < 0 && rounded > 0) {
      reserve(1);
      buffer[filled++] = '-';
    }
    return decimal(rounded / 100, (int) (rounded % 100) * 10_000_000);
  }

  /** With every digit needed to read it back; empty for a figure that does not exist. */
  CsvWriter real(@Nullable Double value) {
    return text(value == null ? "" : Json.plain(value).toPlainString());
  }

  /** Buffers the following rows under the given time, until {@link #sortHeld}. */
  CsvWriter holdAt(long time) {
    if (!holding) {
      flush();
      holding = true;
    }
    heldTime = time;
    return this;
  }

  /** Writes the rows that were held back, in order of time. */
  void sortHeld() {
    if (holding) {
      flush();
      holding = false;
      held.drain(this::put);
    }
  }

  void endRow() {
    buffer[filled - 1] = '\n';
    if (holding) {
      held.endRow(heldTime, filled);
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      sortHeld();
      out.write(buffer, 0, filled);
      filled = 0;
    }
  }

  /** Writes whole + billionths / 10^9 exactly, without trailing zeros. */
  private CsvWriter decimal(long whole, int billionths) {
    if (whole < 0 || billionths < 0) {
      return text(
          BigDecimal.valueOf(billionths, 9)
              .add(BigDecimal.valueOf(whole))
              .stripTrailingZeros()
              .toPlainString());
    }
    reserve(LONGEST_NUMBER);
    digits(whole);
    if (billionths > 0) {
      buffer[filled++] = '.';
      threeDigits(billionths / 1_000_000, 0);
      threeDigits(billionths / 1_000 % 1_000, 0);
      threeDigits(billionths % 1_000, 0);
      while (buffer[filled - 1] == '0') {
        filled--;
      }
    }
    buffer[filled++] = ',';
    return this;
  }

  private void digits(long number) {
    if (number < 1_000) {
      threeDigits((int) number, number < 10 ? 2 : number < 100 ? 1 : 0);
    } else {
      digits(number / 1_000);
      threeDigits((int) (number % 1_000), 0);
    }
  }

  /** Writes three digits without the first {@code skipped}, as one int because that is fastest. */
  private void threeDigits(int number, int skipped) {
    words.putInt(filled, THREE_DIGITS[number] << (8 * skipped));
    filled += 3 - skipped;
  }

  /** A quick test that lets nearly all cells skip the {@link SpreadsheetGuard}. */
  private static boolean startsSafely(char first) {
    return first == '/' || Character.isLetterOrDigit(first);
  }

  private static String escape(String text) {
    String cell = SpreadsheetGuard.guard(text);
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  private void put(byte[] bytes, int offset, int length) {
    for (int done = 0, count; done < length; done += count) {
      reserve(1);
      count = Math.min(length - done, buffer.length - filled);
      System.arraycopy(bytes, offset + done, buffer, filled, count);
      filled += count;
    }
  }

  private void reserve(int bytes) {
    if (filled + bytes > buffer.length) {
      flush();
    }
  }

  private void flush() {
    try {
      if (holding) {
        held.append(buffer, filled);
      } else {
        out.write(buffer, 0, filled);
      }
      filled = 0;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the results: " + e.getMessage(), e);
    }
  }
}
