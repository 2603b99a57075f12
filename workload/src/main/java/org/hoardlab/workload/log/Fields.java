package org.hoardlab.workload.log;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.input.Problem;
import org.hoardlab.input.SpreadsheetGuard;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** Makes requests of rows whose cells have names, as in a table, a W3C log or JSON. */
final class Fields {
  private static final List<Column> REQUIRED =
      List.of(Column.USER, Column.TIME, Column.URL, Column.SIZE);
  private static final Pattern REQUEST_LINE = Pattern.compile("[A-Z]{3,8} +(?:/|\\w+://).*");
  private static final int MAX_EMBEDDED = 10_000;

  private final List<String> names;
  private final char decimalMark;
  private final Timestamps times;
  private final Map<Column, int[]> positions = new EnumMap<>(Column.class);

  /** The cells that hold a user's own name, which is taken as it is. */
  private final BitSet verbatim = new BitSet();

  private int userPosition;
  private String lastProfile = "";
  private ProfileMix lastMix = ProfileMix.DEFAULT;

  Fields(List<String> names, char decimalMark, Timestamps times) {
    this.names = names;
    this.decimalMark = decimalMark;
    this.times = times;
    Map<String, List<Integer>> index = Column.index(names);
    for (Column column : Column.values()) {
      positions.put(column, column.positionsIn(names, index));
    }
    index.getOrDefault("user", List.of()).forEach(verbatim::set);
  }

  /** The required columns that there is no name for. */
  List<Column> missing() {
    return REQUIRED.stream().filter(column -> !has(column)).toList();
  }

  /** Refuses names that lack a required column, as in "the header has no column". */
  Fields require(String lacks) throws UnreadableLine {
    if (!missing().isEmpty()) {
      throw new UnreadableLine(
          lacks
              + " for "
              + missing().stream().map(Column::toString).collect(Collectors.joining(" or "))
              + "; a log needs user, time, url and size");
    }
    return this;
  }

  boolean has(Column column) {
    return position(column) >= 0;
  }

  /** The likeliest cell, or -1. */
  int position(Column column) {
    int[] all = requireNonNull(positions.get(column));
    return all.length == 0 ? -1 : all[0];
  }

  /** The name of the cell that gave the last row's user. */
  String userField() {
    return Problem.quote(names.get(userPosition));
  }

  LoggedRequest read(List<String> cells) throws UnreadableLine {
    String url = required(cells, Column.URL);
    String method = cell(cells, Column.METHOD);
    if (url.indexOf(' ') > 0 && REQUEST_LINE.matcher(url).matches()) {
      RequestLine request = RequestLine.parse(url);
      method = request.method();
      url = request.url();
    }
    String query = given(cell(cells, Column.QUERY));
    if (query.length() > (query.startsWith("?") ? 1 : 0) && url.indexOf('?') < 0) {
      url += query.startsWith("?") ? query : "?" + query;
    }
    return new LoggedRequest(
        user(cells),
        time(cells),
        method.isEmpty() || method.equalsIgnoreCase("GET"),
        url,
        has(Column.STATUS) ? count(required(cells, Column.STATUS), 999, "an HTTP status") : 200,
        Numbers.size(cell(cells, Column.SIZE), decimalMark),
        given(cell(cells, Column.REFERRER)),
        cell(cells, Column.TYPE),
        count(cell(cells, Column.EMBEDDED), MAX_EMBEDDED, "a number of embedded objects"),
        place(cell(cells, Column.X), cell(cells, Column.Y)),
        mix(SpreadsheetGuard.unguard(cell(cells, Column.PROFILE))),
        has(Column.FORWARDED) ? Addresses.in(cell(cells, Column.FORWARDED)).orElse("") : "");
  }

  /** From the likeliest cell that has one, since servers log a user's name only after a login. */
  private String user(List<String> cells) throws UnreadableLine {
    for (int position : requireNonNull(positions.get(Column.USER))) {
      String user =
          position < cells.size() ? SpreadsheetGuard.unguard(given(cells.get(position))) : "";
      if (!user.isEmpty()) {
        userPosition = position;
        return verbatim.get(position) ? user : Addresses.client(user);
      }
    }
    return required(cells, Column.USER);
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
    int position = position(column);
    return position >= 0 && position < cells.size() ? cells.get(position) : "";
  }

  /** Servers write a dash for nothing. */
  private static String given(String cell) {
    return cell.equals("-") ? "" : cell;
  }
}
