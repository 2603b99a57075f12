package org.hoardlab.workload.log;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Infers from the values in a log's first rows which fields hold the method, status and query. */
final class Survey {
  /** What a value may look like. */
  enum Shape {
    GIVEN("(?s)[^-].*|-.+"),
    METHOD("(?i)(GET|HEAD|POST|PUT|DELETE|OPTIONS|PATCH|CONNECT|TRACE|PROPFIND)( +(/|\\w+://).*)?"),
    STATUS(
        Numbers.STATUS.formatted("0+|10[0-3]|[23]0[0-8]|4\\d\\d|5[0-3]\\d|[1-5]\\.\\d+[eE]\\+02")),
    VIEWED(Numbers.STATUS.formatted("200|304|2\\.0+[eE]\\+02")),
    /** A path or a URL, alone or in a request line. */
    TARGET("([A-Z]++ ++)?(/|\\w++://).*"),
    QUERY("(?:([A-Z]++ ++)?(/|\\w++://)[^?]*+\\?.+)|\\??[\\w.%\\[\\]-]++=(?!=|$)[^\\s;]*+");

    private final Pattern pattern;

    Shape(String pattern) {
      this.pattern = Pattern.compile(pattern);
    }
  }

  private static final Pattern OF_A_STATUS = Pattern.compile("(?i)status|code");
  private static final Pattern OF_A_QUERY =
      Pattern.compile("(?i)(query|args|params|qs|search)(.?string)?$");
  private static final Pattern OF_A_TARGET = Pattern.compile("(?i)ur[il]|request$|target$");

  /** The names of headers and tokens, whose values may look like a query. */
  private static final Pattern OF_NO_QUERY =
      Pattern.compile(
          "(?i)refer|cookie|header|body|range|cache|trace|forward|auth|priority|location|redirect|(ref|id|key)$|^(sent_)?http_(?!ur|q|req|target)|^[cs]++\\(");

  private final Map<String, List<String>> values = new HashMap<>();
  private final Map<String, Long> counts = new HashMap<>();
  private final int rows;

  Survey(List<FieldParser.NamedCells> sample) {
    rows = sample.size();
    for (FieldParser.NamedCells row : sample) {
      for (int i = 0; i < Math.min(row.names().size(), row.cells().size()); i++) {
        values.computeIfAbsent(row.names().get(i), it -> new ArrayList<>()).add(row.cells().get(i));
      }
    }
  }

  /**
   * Chooses the field for the method, status or query. The first choice is a field with a known
   * name whose values fit, then the likeliest unused field whose values fit, then any field with a
   * known name.
   */
  Optional<String> find(Column column, List<String> known, List<String> spare) {
    Shape shape = Shape.valueOf(column.name());
    Pattern hint = shape == Shape.QUERY ? OF_A_QUERY : OF_A_STATUS;
    Comparator<String> likeliest =
        Comparator.comparing(Column::isOfAnotherMessage)
            .thenComparing(name -> count(shape, name) == 0)
            .thenComparing(name -> !hint.matcher(name).find())
            .thenComparing(name -> Set.copyOf(values.getOrDefault(name, List.of())).size() < 2);
    return known.stream()
        .filter(name -> !Column.isOfAnotherMessage(name))
        .filter(name -> 2 * count(shape, name) > count(Shape.GIVEN, name))
        .filter(name -> shape != Shape.STATUS || count(Shape.VIEWED, name) > 0)
        .findFirst()
        .or(() -> spare.stream().filter(name -> holds(shape, name)).min(likeliest))
        .or(() -> known.stream().findFirst());
  }

  /**
   * Whether a field's values have the shape. A fifth of the rows may differ, as scanners send
   * malformed requests.
   */
  boolean holds(Shape shape, String name) {
    boolean usual = rows > 0 && 5 * count(shape, name) >= 4L * rows;
    return switch (shape) {
      // Sizes and durations can have three digits too, but are seldom the status of a page view.
      case STATUS ->
          usual && count(Shape.VIEWED, name) > (OF_A_STATUS.matcher(name).find() ? 0 : rows / 4);
      case QUERY -> !OF_NO_QUERY.matcher(name).find() && holdsQuery(name);
      default -> usual;
    };
  }

  /** The first rows may have no query at all, and then only a name can tell. */
  private boolean holdsQuery(String name) {
    long queries = count(Shape.QUERY, name);
    if (count(Shape.TARGET, name) > 0) {
      return holds(Shape.TARGET, name) && (queries > 0 || OF_A_TARGET.matcher(name).find());
    }
    long given = count(Shape.GIVEN, name);
    return 2 * queries >= given && (OF_A_QUERY.matcher(name).find() || (given > 0 && given < rows));
  }

  long count(Shape shape, String name) {
    Stream<String> all = values.getOrDefault(name, List.of()).stream();
    return counts.computeIfAbsent(
        shape + name, it -> all.filter(shape.pattern.asMatchPredicate()).count());
  }
}
