package org.hoardlab.link;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Rate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of times and rates. Each rate holds until the next time, and rows with the same
 * time are averaged. The columns are named by a heading, or else are seconds and a rate.
 */
final class RateTable {
  private static final int LINES_PROBED = 1_000;
  private static final double FASTEST = 1e10;

  /** Epoch times above this are milliseconds, since as seconds they would lie in the year 5000. */
  private static final double EPOCH_MILLIS = 1e11;

  private static final Duration LONGEST = Duration.ofDays(365);
  private static final Pattern NUMBER =
      Pattern.compile("\\+?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d{1,2})?");
  private static final Pattern NOTHING = Pattern.compile("(?i)-?|n/?a|nan|null");
  private static final Pattern UNIT =
      Pattern.compile("(?i)(?:^|[^a-z])([kmg]?)(?:bps|bits?[/_ ]?s(?:ec)?|(?-i:b)/s)(?:$|[^a-z])");

  /** As in Raca et al., "Beyond Throughput, the Next Generation", whose rates are in kbit/s. */
  private static final Pattern RACA_RATE = Pattern.compile("(?i)[du]l_bitrate");

  private static final Pattern RACA_TIME =
      Pattern.compile("(\\d{4})\\.(\\d\\d)\\.(\\d\\d)_(\\d\\d)\\.(\\d\\d)\\.(\\d\\d)");

  private static final String TIME_NAMES = "time|timestamp|t|seconds?|secs?|datetime|ms";
  private static final String DOWN_NAMES = "dl|down|downlink|download|downstream|rx";
  private static final String UP_NAMES = "ul|up|uplink|upload|upstream|tx";
  private static final String RATE_NAMES = "rate|bitrate|throughput|bandwidth|bw|speed";

  private final TextFile text;
  private final boolean down;
  private final Optional<Rate> unit;
  private final LongStream.Builder times = LongStream.builder();
  private final DoubleStream.Builder rates = DoubleStream.builder();
  private int timeColumn;
  private int rateColumn = 1;
  private boolean inMillis;
  private double bitsPerUnit;

  private RateTable(TextFile text, boolean down, Optional<Rate> unit) {
    this.text = text;
    this.down = down;
    this.unit = unit;
  }

  /** Whether the file has two rows of several cells, and so is no Mahimahi trace. */
  static boolean isOne(Path file) {
    List<String> lines = new ArrayList<>();
    try (TextFile text = TextFile.open(file, Trace.MAX_SIZE)) {
      for (String line = nextLine(text);
          line != null && lines.size() < LINES_PROBED;
          line = nextLine(text)) {
        lines.add(line);
      }
    }
    return lines.size() > 1
        && lines.stream()
            .limit(2)
            .allMatch(line -> cells(line, separatorOf(lines.get(0))).size() > 1)
        && !lines.stream().skip(1).allMatch(MahimahiTrace::isTime);
  }

  /**
   * Reads the column of that direction.
   *
   * @param unit what a rate of 1 stands for, where the heading does not tell
   */
  static SteppedRate read(Path file, boolean down, Optional<Rate> unit) {
    try (TextFile text = TextFile.open(file, Trace.MAX_SIZE)) {
      return new RateTable(text, down, unit).read(file);
    }
  }

  private SteppedRate read(Path file) {
    String line = requireNonNull(nextLine(text));
    char separator = separatorOf(line);
    List<String> first = cells(line, separator);
    OptionalDouble named = OptionalDouble.empty();
    if (first.get(0).isEmpty() || !Character.isDigit(first.get(0).charAt(0))) {
      named = readHeading(first);
      line = nextLine(text);
    } else if (first.size() > 2) {
      throw text.problem(
          "has " + first.size() + " columns and no heading; name them, as in time,down,up");
    }
    chooseUnit(named);
    long last = Long.MIN_VALUE;
    for (; line != null; line = nextLine(text)) {
      last = readRow(cells(line, separator), last);
    }
    SteppedRate steps = steps(times.build().toArray(), rates.build().toArray(), file);
    if (steps.count() == 0) {
      throw new BadInputException(
          file,
          0,
          "its rates " + (down ? "down" : "up") + " carry not one packet; is trace.unit right?");
    }
    return steps;
  }

  /** Finds the columns, and returns the unit that the heading gives. */
  private OptionalDouble readHeading(List<String> names) {
    timeColumn = column(names, TIME_NAMES).orElse(0);
    inMillis = hasWord(names.get(timeColumn), "ms|millis|milliseconds");
    boolean directed = column(names, DOWN_NAMES + "|" + UP_NAMES).isPresent();
    OptionalInt rate = column(names, directed ? (down ? DOWN_NAMES : UP_NAMES) : RATE_NAMES);
    if (rate.isEmpty() && (directed || names.size() != 2)) {
      throw text.problem("has no column for the rate; name it " + (down ? "down" : "up"));
    }
    rateColumn = rate.orElse(1 - timeColumn);
    Matcher prefix = UNIT.matcher(names.get(rateColumn));
    if (prefix.find()) {
      String letter = prefix.group(1).toLowerCase(Locale.ROOT);
      return OptionalDouble.of(letter.isEmpty() ? 1 : Math.pow(1_000, "kmg".indexOf(letter) + 1));
    }
    return RACA_RATE.matcher(names.get(rateColumn)).matches()
        ? OptionalDouble.of(1_000)
        : OptionalDouble.empty();
  }

  private void chooseUnit(OptionalDouble named) {
    if (named.isEmpty() && unit.isEmpty()) {
      throw text.problem("does not tell the unit of its rates; add trace.unit, as in Mbit/s");
    }
    bitsPerUnit = named.orElseGet(() -> unit.orElseThrow().bitsPerSecond());
    if (unit.isPresent() && unit.get().bitsPerSecond() != bitsPerUnit) {
      throw text.problem(
          "its heading gives rates in steps of " + new Rate(bitsPerUnit) + "; remove trace.unit");
    }
  }

  /** Returns the row's time. A row without a rate leaves the last one in force. */
  private long readRow(List<String> cells, long last) {
    if (cells.size() <= timeColumn) {
      throw text.problem("this row has no time");
    }
    long time = time(cells.get(timeColumn));
    String rate = rateColumn < cells.size() ? cells.get(rateColumn) : "";
    if (time < last) {
      throw text.problem("the time goes back; a trace holds one recording, in order of time");
    } else if (text.lineNumber() > Trace.MAX_LINES) {
      throw text.problem("the trace has more than the limit of " + Trace.MAX_LINES + " lines");
    } else if (!NOTHING.matcher(rate).matches()) {
      double bits = NUMBER.matcher(rate).matches() ? number(rate) * bitsPerUnit : Double.NaN;
      if (!(bits <= FASTEST)) {
        throw text.problem(Problem.quote(rate) + " is not a rate from 0 to 10Gbit/s");
      }
      times.add(time);
      rates.add(bits);
    }
    return time;
  }

  /** In microseconds. */
  private long time(String cell) {
    if (NUMBER.matcher(cell).matches()) {
      double value = number(cell);
      return Math.round(value * (inMillis || value > EPOCH_MILLIS ? 1e3 : 1e6));
    }
    String iso =
        RACA_TIME
            .matcher(cell)
            .replaceFirst("$1-$2-$3T$4:$5:$6")
            .replace(' ', 'T')
            .toUpperCase(Locale.ROOT);
    try {
      Instant instant =
          iso.matches(".*T.*[Z+-].*")
              ? OffsetDateTime.parse(iso).toInstant()
              : LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
      return instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1_000;
    } catch (DateTimeParseException e) {
      throw text.problem(
          Problem.quote(cell) + " is not a time; write seconds, or a date and time as in ISO 8601");
    }
  }

  /** The last rate holds for as long as the one before it did. */
  private static SteppedRate steps(long[] micros, double[] rates, Path file) {
    long[] starts = LongStream.of(micros).distinct().toArray();
    if (starts.length < 2 || starts[starts.length - 1] - starts[0] > LONGEST.toNanos() / 1_000) {
      throw new BadInputException(file, 0, "must have rates for two times or more, within a year");
    }
    long[] nanos = new long[starts.length + 1];
    double[] means = new double[starts.length];
    for (int step = 0, row = 0; step < starts.length; step++) {
      int first = row;
      while (row < micros.length && micros[row] == starts[step]) {
        row++;
      }
      nanos[step] = (starts[step] - starts[0]) * 1_000;
      means[step] = Arrays.stream(rates, first, row).average().orElseThrow();
    }
    nanos[starts.length] = 2 * nanos[starts.length - 1] - nanos[starts.length - 2];
    return new SteppedRate(nanos, means);
  }

  private static OptionalInt column(List<String> names, String words) {
    return IntStream.range(0, names.size()).filter(i -> hasWord(names.get(i), words)).findFirst();
  }

  private static boolean hasWord(String name, String words) {
    return Stream.of(name.split("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])"))
        .anyMatch(word -> word.matches("(?i)" + words));
  }

  private static double number(String cell) {
    return Double.parseDouble(cell.replace(',', '.'));
  }

  private static char separatorOf(String line) {
    return Stream.of(';', '\t', ',').filter(it -> line.indexOf(it) >= 0).findFirst().orElse(' ');
  }

  /** Separators within quotes, and empty cells at the end, do not count. */
  private static List<String> cells(String line, char separator) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    for (int at = 0, start = 0; at <= line.length(); at++) {
      if (at == line.length() || (line.charAt(at) == separator && !quoted)) {
        if (at > start || separator != ' ') {
          cells.add(line.substring(start, at).replace("\"", "").strip());
        }
        start = at + 1;
      } else if (line.charAt(at) == '"') {
        quoted = !quoted;
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static @Nullable String nextLine(TextFile text) {
    for (String line = text.readLine(); line != null; line = text.readLine()) {
      if (!MahimahiTrace.isFiller(line.strip())) {
        return line.strip();
      }
    }
    return null;
  }
}
