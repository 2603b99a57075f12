package org.hoardlab.workload.log;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.input.SpreadsheetGuard;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a {@link TableFormat} log by its header. */
final class TableParser implements LineParser {
  private static final List<Column> REQUIRED =
      List.of(Column.USER, Column.TIME, Column.URL, Column.SIZE);
  private static final Pattern REQUEST_LINE = Pattern.compile("[A-Z]{3,8} +(?:/|\\w+://).*");
  private static final int MAX_HEADER = 4_000;
  private static final int MAX_EMBEDDED = 10_000;

  private final char delimiter;
  private final char decimalMark;
  private final int width;
  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);
  private final Timestamps times = new Timestamps();
  private boolean quoteOpen;
  private String lastProfile = "";
  private ProfileMix lastMix = ProfileMix.DEFAULT;

  private TableParser(char delimiter, List<String> header) {
    this.delimiter = delimiter;
    decimalMark = delimiter == ';' ? ',' : '.';
    width = header.size();
    List<String> names = header.stream().map(Column::plainName).toList();
    for (Column column : Column.values()) {
      positions.put(column, column.positionIn(names));
    }
  }

  /** The table that this line heads, if it names at least two of the required columns. */
  static Optional<TableParser> headedBy(String line) {
    if (line.length() > MAX_HEADER) {
      return Optional.empty();
    }
    for (char delimiter : new char[] {'\t', ';', ',', '|'}) {
      List<String> header;
      try {
        header = Cells.split(line, delimiter);
      } catch (UnreadableLine e) {
        continue;
      }
      TableParser table = new TableParser(delimiter, header);
      if (table.missing().size() <= 2) {
        return Optional.of(table);
      }
    }
    return Optional.empty();
  }

  /** The required columns that the header lacks. */
  List<Column> missing() {
    return REQUIRED.stream().filter(column -> !has(column)).toList();
  }

  @Override
  public boolean hasHeader() {
    return true;
  }

  @Override
  public Level level() {
    if (has(Column.EMBEDDED)) {
      return Level.PAGES;
    }
    return Stream.of(Column.STATUS, Column.METHOD, Column.REFERRER, Column.TYPE).anyMatch(this::has)
        ? Level.REQUESTS
        : Level.PLAIN;
  }

  @Override
  public LoggedRequest parse(String line) throws UnreadableLine {
    List<String> cells = split(line);
    for (int i = width; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        throw new UnreadableLine("%s cells under a header of %s".formatted(cells.size(), width));
      }
    }
    if (cells.size() <= positions.getOrDefault(Column.SIZE, -1)) {
      throw new UnreadableLine("the row ends before its size");
    }
    String url = required(cells, Column.URL);
    String method = cell(cells, Column.METHOD);
    if (url.indexOf(' ') > 0 && REQUEST_LINE.matcher(url).matches()) {
      RequestLine request = RequestLine.parse(url);
      method = request.method();
      url = request.url();
    }
    String referrer = cell(cells, Column.REFERRER);
    return new LoggedRequest(
        required(cells, Column.USER),
        time(cells),
        method.isEmpty() || method.equalsIgnoreCase("GET"),
        url,
        has(Column.STATUS) ? count(required(cells, Column.STATUS), 999, "an HTTP status") : 200,
        Numbers.size(cell(cells, Column.SIZE), decimalMark),
        referrer.equals("-") ? "" : referrer,
        cell(cells, Column.TYPE),
        count(cell(cells, Column.EMBEDDED), MAX_EMBEDDED, "a number of embedded objects"),
        place(cell(cells, Column.X), cell(cells, Column.Y)),
        mix(SpreadsheetGuard.unguard(cell(cells, Column.PROFILE))));
  }

  /**
   * Splits a line into cells. A line that closes a quote which an earlier line left open is the
   * rest of that row, and is unreadable as a row of its own.
   */
  private List<String> split(String line) throws UnreadableLine {
    if (quoteOpen && line.chars().filter(c -> c == '"').count() % 2 == 1) {
      quoteOpen = false;
      throw new UnreadableLine("a cell runs over several lines");
    }
    try {
      return Cells.split(line, delimiter);
    } catch (UnreadableLine e) {
      quoteOpen = true;
      throw e;
    }
  }

  private long time(List<String> cells) throws UnreadableLine {
    String time = required(cells, Column.TIME);
    int colon = time.indexOf(':');
    boolean timeOfDay = colon == 1 || colon == 2;
    return times.parse(
        timeOfDay && has(Column.DATE) ? cell(cells, Column.DATE) + " " + time : time);
  }

  private static int count(String text, int max, String what) throws UnreadableLine {
    long count = text.isEmpty() ? 0 : Numbers.whole(text, what);
    if (count > max) {
      throw new UnreadableLine(text, what);
    }
    return (int) count;
  }

  private @Nullable Point place(String x, String y) throws UnreadableLine {
    return x.isEmpty() && y.isEmpty()
        ? null
        : new Point(Numbers.coordinate(x, decimalMark), Numbers.coordinate(y, decimalMark));
  }

  /** A profile's name, or a mix such as {@code culture=0.7|food=0.3}. */
  private ProfileMix mix(String text) throws UnreadableLine {
    if (!text.equals(lastProfile)) {
      Map<String, Double> shares = new HashMap<>();
      for (String part : text.split("\\|", -1)) {
        int equals = part.lastIndexOf('=');
        shares.merge(
            (equals < 0 ? part : part.substring(0, equals)).strip(),
            equals < 0
                ? 1
                : Numbers.decimal(part.substring(equals + 1).strip(), "a profile's share"),
            Double::sum);
      }
      try {
        lastMix = text.isEmpty() ? ProfileMix.DEFAULT : new ProfileMix(shares);
      } catch (IllegalArgumentException e) {
        throw new UnreadableLine(text, "a profile mix with positive shares");
      }
      lastProfile = text;
    }
    return lastMix;
  }

  private String required(List<String> cells, Column column) throws UnreadableLine {
    String cell = cell(cells, column);
    if (cell.isEmpty()) {
      throw new UnreadableLine("the " + column + " is missing");
    }
    return SpreadsheetGuard.unguard(cell);
  }

  private String cell(List<String> cells, Column column) {
    int position = positions.getOrDefault(column, -1);
    return position >= 0 && position < cells.size() ? cells.get(position) : "";
  }

  private boolean has(Column column) {
    return positions.getOrDefault(column, -1) >= 0;
  }
}
