package org.hoardlab.table;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.hoardlab.input.SpreadsheetGuard;

/**
 * A table whose rows give texts and numbers by column. A figure that is not finite does not exist,
 * and is an empty cell or null.
 */
public record ResultTable(List<Map<String, Object>> rows) {
  private static final int JSON_FORMAT = 1;

  /** Prints a JSON document that begins with the version of its format. */
  public static String json(Consumer<ObjectNode> content) {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("format", JSON_FORMAT);
    content.accept(root);
    return root.toPrettyString().replace(System.lineSeparator(), "\n") + "\n";
  }

  /** Adds an object for each row. */
  public void addTo(ArrayNode array) {
    for (Map<String, Object> row : rows) {
      ObjectNode cells = array.addObject();
      row.forEach(
          (column, value) -> {
            if (value instanceof Number number) {
              cells.put(column, exists(number) ? exact(number) : null);
            } else {
              cells.put(column, value.toString());
            }
          });
    }
  }

  /** Text that a spreadsheet would run as a formula gets an apostrophe. */
  public String csv() {
    return grid(number -> exact(number).toString(), SpreadsheetGuard::guard, "").stream()
        .map(line -> CSVFormat.RFC4180.format(line.toArray()) + "\n")
        .collect(Collectors.joining());
  }

  /** A header with the columns of all rows, and then the rows. */
  public List<List<String>> grid(
      Function<Number, String> figure, UnaryOperator<String> text, String missing) {
    List<String> columns = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    Function<Object, String> cell =
        value ->
            value instanceof Number number
                ? exists(number) ? figure.apply(number) : missing
                : text.apply(value.toString());
    return Stream.concat(
            Stream.of(columns),
            rows.stream()
                .map(
                    row ->
                        columns.stream()
                            .map(key -> row.getOrDefault(key, Double.NaN))
                            .map(cell)
                            .toList()))
        .toList();
  }

  private static boolean exists(Number number) {
    return Double.isFinite(number.doubleValue());
  }

  private static BigDecimal exact(Number number) {
    if (number instanceof BigDecimal rounded) {
      return rounded;
    }
    BigDecimal stripped = new BigDecimal(number.toString()).stripTrailingZeros();
    return stripped.setScale(Math.max(0, stripped.scale()));
  }
}
