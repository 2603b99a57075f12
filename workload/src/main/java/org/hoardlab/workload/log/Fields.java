package org.hoardlab.workload.log;

import static org.hoardlab.input.SpreadsheetGuard.unguard;
import static org.hoardlab.workload.log.Column.METHOD;
import static org.hoardlab.workload.log.Column.QUERY;
import static org.hoardlab.workload.log.Column.SIZE;
import static org.hoardlab.workload.log.Column.STATUS;
import static org.hoardlab.workload.log.Column.TIME;
import static org.hoardlab.workload.log.Column.URL;
import static org.hoardlab.workload.log.Column.USER;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.input.Problem;
import org.hoardlab.units.Point;
import org.hoardlab.workload.log.Survey.Shape;
import org.jspecify.annotations.Nullable;

/** Makes requests of rows whose cells have names, as in a table, a W3C log or JSON. */
final class Fields {
  private static final int MAX_EMBEDDED = 10_000;

  final List<String> names;

  /** The required columns that no field holds. */
  final List<Column> missing;

  /** The name of the cell that gave the last row's user. */
  String userField = "";

  private final boolean several;
  private final char decimalMark;
  private final Timestamps times;
  private final Map<Column, List<Integer>> positions;

  /** Whether the field with the query also repeats the whole path or URL. */
  private boolean queryInTarget;

  private String lastProfile = "";
  private ProfileMix lastMix = ProfileMix.DEFAULT;

  Fields(List<String> names, Survey survey, char decimalMark, Timestamps times) {
    this.names = names;
    this.decimalMark = decimalMark;
    this.times = times;
    positions = Column.positionsIn(names);
    missing = Stream.of(USER, TIME, URL, SIZE).filter(column -> !has(column)).toList();
    several = Stream.of(USER, TIME, URL, SIZE).allMatch(this::isRepeated);
    if (missing.isEmpty()) {
      findByValues(survey);
    }
  }

  /** A second field with the URL may have the method or the query that the first lacks. */
  private void findByValues(Survey survey) {
    String url = names.get(position(URL));
    List<String> spare = new ArrayList<>(names);
    spare.removeIf(FormatString.IGNORED::equals);
    EnumSet.complementOf(EnumSet.of(URL, METHOD, STATUS, QUERY))
        .forEach(column -> spare.removeAll(namesOf(column)));
    for (Column column : List.of(METHOD, STATUS, QUERY)) {
      List<String> known = namesOf(column);
      if (column == QUERY) {
        spare.removeIf(name -> name.equals(url) || survey.count(Shape.QUERY, url) > 0);
      }
      Optional<String> found = survey.find(column, known, spare);
      positions.put(column, found.map(names::indexOf).stream().toList());
      queryInTarget =
          found.filter(it -> !known.contains(it) && survey.holds(Shape.TARGET, it)).isPresent();
    }
  }

  /**
   * Refuses a layout that lacks a required column. {@code lacks} begins the message, as in "the
   * header has no column".
   */
  Fields require(String lacks) throws UnreadableLine {
    if (!missing.isEmpty()) {
      String which = String.join(" or ", missing.stream().map(Column::toString).toList());
      throw new UnreadableLine(lacks + " for " + which + "; a log needs user, time, url and size");
    } else if (several) {
      throw new UnreadableLine("one object holds several requests; put them into an array");
    }
    return this;
  }

  private boolean isRepeated(Column column) {
    List<String> all = namesOf(column).stream().distinct().toList();
    return all.size() > all.stream().map(it -> it.replaceFirst(".*\\.", "")).distinct().count() + 1;
  }

  private List<String> namesOf(Column column) {
    return positions.getOrDefault(column, List.of()).stream().map(names::get).toList();
  }

  boolean has(Column column) {
    return position(column) >= 0;
  }

  /** The index of the likeliest cell for the column, or -1. */
  int position(Column column) {
    List<Integer> all = positions.getOrDefault(column, List.of());
    return all.isEmpty() ? -1 : all.get(0);
  }

  /** Says which fields were taken for the size, method, status and query. */
  List<String> describe() {
    return Stream.of(SIZE, METHOD, STATUS, QUERY).map(it -> it + " from " + source(it)).toList();
  }

  private String source(Column column) {
    String none = column == QUERY ? "the URL" : "no field";
    return has(column) ? Problem.quote(names.get(position(column))) : none;
  }

  LoggedRequest read(List<String> cells) throws UnreadableLine {
    RequestLine request = RequestLine.in(required(cells, URL));
    String method = request.method().isEmpty() ? cell(cells, METHOD) : request.method();
    return new LoggedRequest(
        user(cells),
        time(cells),
        isGet(method),
        withQuery(request.url(), given(cell(cells, QUERY))),
        has(STATUS) ? Numbers.status(required(cells, STATUS)) : 200,
        Numbers.size(cell(cells, SIZE), decimalMark),
        given(cell(cells, Column.REFERRER)),
        cell(cells, Column.TYPE),
        Numbers.count(cell(cells, Column.EMBEDDED), MAX_EMBEDDED, "a number of embedded objects"),
        place(cell(cells, Column.X), cell(cells, Column.Y)),
        mix(unguard(cell(cells, Column.PROFILE))),
        has(Column.FORWARDED) ? Addresses.in(cell(cells, Column.FORWARDED)).orElse("") : "");
  }

  private static boolean isGet(String method) throws UnreadableLine {
    boolean get = method.isEmpty() || method.equalsIgnoreCase("GET") || method.startsWith("GET ");
    if (!get && !method.matches("[\\w-]++( .*)?")) {
      throw new UnreadableLine(method, "an HTTP method");
    }
    return get;
  }

  private String withQuery(String url, String cell) {
    if (cell.isEmpty() || url.indexOf('?') >= 0) {
      return url;
    }
    if (!queryInTarget) {
      return cell.equals("?") ? url : url + (cell.startsWith("?") ? "" : "?") + cell;
    }
    String[] target = RequestLine.in(cell).url().split("\\?", 2);
    boolean same = target[0].endsWith(url) || url.endsWith(target[0]);
    return same && target.length == 2 ? url + "?" + target[1] : url;
  }

  /**
   * Takes the user from the likeliest cell that is not empty, since servers log a user name only
   * after a login.
   */
  private String user(List<String> cells) throws UnreadableLine {
    for (int position : positions.getOrDefault(USER, List.of())) {
      String user = position < cells.size() ? unguard(given(cells.get(position))) : "";
      if (!user.isEmpty()) {
        userField = names.get(position);
        // A user's own name is taken as it is.
        boolean named = userField.regionMatches(true, userField.length() - 4, "user", 0, 4);
        return named ? user : Addresses.client(user);
      }
    }
    return required(cells, USER);
  }

  private long time(List<String> cells) throws UnreadableLine {
    String time = required(cells, TIME);
    int colon = time.indexOf(':');
    boolean timeOfDay = colon == 1 || colon == 2;
    return times.parse(
        timeOfDay && has(Column.DATE) ? cell(cells, Column.DATE) + " " + time : time);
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
        String share = equals < 0 ? "1" : part.substring(equals + 1).strip();
        String name = (equals < 0 ? part : part.substring(0, equals)).strip();
        shares.merge(name, Numbers.decimal(share, "a profile's share"), Double::sum);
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
    return unguard(cell);
  }

  private String cell(List<String> cells, Column column) {
    int position = position(column);
    return position >= 0 && position < cells.size() ? cells.get(position) : "";
  }

  /** Servers write a dash for an empty value. */
  private static String given(String cell) {
    return cell.equals("-") ? "" : cell;
  }
}
