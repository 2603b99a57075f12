package org.hoardlab.link;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * A trace in Mahimahi's format: each line is a millisecond at which one full packet may be
 * delivered.
 */
final class MahimahiTrace implements Deliveries {
  /** A cell such as #N/A or #DIV/0!, which is no comment. */
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A\\b|[A-Z/0]+[!?])");

  private static final long MILLISECOND = 1_000_000;
  private static final Pattern WHOLE = Pattern.compile("\"?(\\d{1,9})(?:[.,]0{1,2})?\"?[,;]*");

  private final int[] millis;

  private MahimahiTrace(int[] millis) {
    this.millis = millis;
  }

  /** Reads a trace. Blank lines, lines that begin with {@code #} and a heading are passed over. */
  static MahimahiTrace read(Path file) {
    IntStream.Builder times = IntStream.builder();
    int count = 0;
    int last = 0;
    try (TextFile text = TextFile.open(file, Trace.MAX_SIZE)) {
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
        if (++count > Trace.MAX_LINES) {
          throw text.problem("the trace has more than the limit of " + Trace.MAX_LINES + " times");
        }
        times.add(time);
        last = time;
      }
    }
    if (last == 0) {
      throw new BadInputException(file, 0, "holds no time after 0 ms, so it is no Mahimahi trace");
    }
    return new MahimahiTrace(times.build().toArray());
  }

  static boolean isFiller(String line) {
    return (line.startsWith("#") && !SPREADSHEET_ERROR.matcher(line).lookingAt())
        || line.startsWith("sep=")
        || line.chars().allMatch(c -> c == ',' || c == ';');
  }

  private static boolean isHeading(String line) {
    return Character.isLetter(line.charAt(line.length() > 1 && line.charAt(0) == '"' ? 1 : 0));
  }

  static boolean isTime(String line) {
    return WHOLE.matcher(line).matches();
  }

  @Override
  public long count() {
    return millis.length;
  }

  @Override
  public long period() {
    return timeOf(millis.length - 1L);
  }

  @Override
  public long timeOf(long delivery) {
    return millis[(int) delivery] * MILLISECOND;
  }

  @Override
  public long firstFrom(long time) {
    int low = 0;
    int high = millis.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (timeOf(middle) < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MahimahiTrace trace && Arrays.equals(millis, trace.millis);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(millis);
  }
}
