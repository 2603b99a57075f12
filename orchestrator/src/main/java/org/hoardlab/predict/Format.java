package org.hoardlab.predict;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** How a study's tables are written. A figure that does not exist is a dash, empty or null. */
public enum Format {
  TABLE,
  CSV,
  JSON;

  private static final int VERSION = 1;

  /** Unless one table is chosen, CSV gives the results and the other formats give all. */
  public String write(Study.Results results, Optional<Sheet> only) {
    List<Sheet> sheets = only.map(List::of).orElse(List.of(Sheet.values()));
    return switch (this) {
      case TABLE ->
          sheets.stream()
              .filter(sheet -> !sheet.rows(results).isEmpty())
              .map(sheet -> table(sheet, sheet.rows(results)))
              .collect(Collectors.joining("\n"));
      case CSV -> csv(only.orElse(Sheet.RESULTS).rows(results));
      case JSON -> json(sheets, results);
    };
  }

  private static String table(Sheet sheet, List<Map<String, Object>> rows) {
    List<List<String>> grid = grid(rows, Format::brief, "-");
    List<List<String>> lines = sheet == Sheet.DATA || sheet == Sheet.RESULTS ? turned(grid) : grid;
    int[] widths =
        turned(lines).stream()
            .mapToInt(column -> column.stream().mapToInt(String::length).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder(sheet.title).append('\n');
    for (List<String> line : lines) {
      StringBuilder cells = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String side = i == 0 || sheet == Sheet.SETTINGS ? "-" : "";
        cells.append(String.format("  %" + side + widths[i] + "s", line.get(i)));
      }
      text.append(cells.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private static String csv(List<Map<String, Object>> rows) {
    return grid(rows, value -> exact(value).toString(), "").stream()
        .map(line -> CSVFormat.RFC4180.format(line.toArray()) + "\n")
        .collect(Collectors.joining());
  }

  private static String json(List<Sheet> sheets, Study.Results results) {
    ObjectNode root = new JsonMapper().createObjectNode().put("format", VERSION);
    for (Sheet sheet : sheets) {
      ArrayNode rows = root.putArray(sheet.key());
      for (Map<String, Object> row : sheet.rows(results)) {
        ObjectNode cells = rows.addObject();
        row.forEach(
            (column, value) -> {
              if (value instanceof Number number) {
                double figure = number.doubleValue();
                cells.put(column, Double.isFinite(figure) ? exact(figure) : null);
              } else {
                cells.put(column, value.toString());
              }
            });
      }
    }
    return root.toPrettyString().replace(System.lineSeparator(), "\n") + "\n";
  }

  /** A header with the columns of all rows, and then the rows. */
  private static List<List<String>> grid(
      List<Map<String, Object>> rows, Function<Double, String> figure, String missing) {
    List<String> columns = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    Function<Object, String> cell =
        value -> {
          if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue())
                ? figure.apply(number.doubleValue())
                : missing;
          }
          return value.toString();
        };
    return Stream.concat(
            Stream.of(columns),
            rows.stream()
                .map(
                    row ->
                        columns.stream()
                            .map(key -> row.getOrDefault(key, missing))
                            .map(cell)
                            .toList()))
        .toList();
  }

  private static List<List<String>> turned(List<List<String>> grid) {
    return IntStream.range(0, grid.get(0).size())
        .mapToObj(column -> grid.stream().map(line -> line.get(column)).toList())
        .toList();
  }

  private static BigDecimal exact(double value) {
    BigDecimal stripped = BigDecimal.valueOf(value).stripTrailingZeros();
    return stripped.setScale(Math.max(0, stripped.scale()));
  }

  private static String brief(double value) {
    if (value == Math.rint(value) || Math.abs(value) >= 1000) {
      return Long.toString(Math.round(value));
    }
    return String.format(Locale.ROOT, Math.abs(value) < 0.0005 ? "%.1e" : "%.4f", value);
  }
}
