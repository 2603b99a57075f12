package org.hoardlab.link;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Rate;
import org.jspecify.annotations.Nullable;

/**
 * A Mahimahi trace of one direction of a link: each line is a millisecond at which one full packet
 * may be delivered. After its last line it begins again.
 */
public final class Trace {
  public static final int MAX_LINES = 10_000_000;

  private static final Bytes MAX_SIZE = Bytes.mega(100);
  private static final long MILLISECOND = 1_000_000;
  private static final Pattern WHOLE = Pattern.compile("\"?(\\d{1,9})(?:[.,]0{1,2})?\"?[,;]*");

  private final Path file;
  private final int[] millis;
  private final long period;

  private Trace(Path file, int[] millis) {
    this.file = file;
    this.millis = millis;
    this.period = millis[millis.length - 1] * MILLISECOND;
  }

  /** Reads a trace. Blank lines, lines that begin with {@code #} and a heading are passed over. */
  public static Trace read(Path file) {
    IntStream.Builder times = IntStream.builder();
    int count = 0;
    int last = 0;
    try (TextFile text = TextFile.open(file, MAX_SIZE)) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        String field = line.strip();
        Matcher number = WHOLE.matcher(field);
        if (!number.matches()) {
          if (isFiller(field) || (count == 0 && isHeading(field))) {
            continue;
          }
          throw text.problem(
              "'%.40s' is not a time; a Mahimahi trace has one whole number of milliseconds a line"
                  .formatted(field));
        }
        int time = Integer.parseInt(number.group(1));
        if (time < last) {
          throw text.problem("the time goes back from " + last + " to " + time);
        }
        if (++count > MAX_LINES) {
          throw text.problem("the trace has more than the limit of " + MAX_LINES + " times");
        }
        times.add(time);
        last = time;
      }
    }
    if (last == 0) {
      throw new BadInputException(file, 0, "holds no time after 0 ms, so it is no Mahimahi trace");
    }
    return new Trace(file, times.build().toArray());
  }

  private static boolean isFiller(String line) {
    return line.startsWith("#") || line.chars().allMatch(c -> c == ',' || c == ';');
  }

  private static boolean isHeading(String line) {
    return Character.isLetter(line.charAt(line.length() > 1 && line.charAt(0) == '"' ? 1 : 0));
  }

  /** Where it was read from. */
  public Path file() {
    return file;
  }

  public Rate meanRate() {
    return new Rate(millis.length * 8e9 * Frames.FULL / period);
  }

  /** The time of a delivery in nanoseconds. They are numbered from 0, on through every repeat. */
  public long timeOf(long delivery) {
    return delivery / millis.length * period
        + millis[(int) (delivery % millis.length)] * MILLISECOND;
  }

  /** The number of the first delivery at or after that time. */
  public long firstFrom(long time) {
    long repeats = Math.max(0, time - 1) / period;
    long offset = time - repeats * period;
    int low = 0;
    int high = millis.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (millis[middle] * MILLISECOND < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return repeats * millis.length + low;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Trace trace && Arrays.equals(millis, trace.millis);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(millis);
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
