package org.hoardlab.predict;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.table.OutputFormat;
import org.hoardlab.table.ResultTable;

/** How a study's tables are written. A figure that does not exist is a dash, empty or null. */
public final class StudyText {
  private StudyText() {}

  /** Unless one table is chosen, CSV gives the results and the other formats give all. */
  public static String of(OutputFormat format, StudyResults results, Optional<StudyTable> only) {
    List<StudyTable> tables = only.map(List::of).orElse(List.of(StudyTable.values()));
    return switch (format) {
      case TABLE ->
          tables.stream()
              .filter(table -> !table.rows(results).isEmpty())
              .map(table -> table(table, table.rows(results)))
              .collect(Collectors.joining("\n"));
      case CSV -> new ResultTable(only.orElse(StudyTable.RESULTS).rows(results)).csv();
      case JSON ->
          ResultTable.json(
              root ->
                  tables.forEach(
                      table ->
                          new ResultTable(table.rows(results)).addTo(root.putArray(table.key()))));
    };
  }

  private static String table(StudyTable table, List<Map<String, Object>> rows) {
    List<List<String>> grid =
        new ResultTable(rows).grid(number -> brief(number.doubleValue()), text -> text, "-");
    List<List<String>> lines =
        table == StudyTable.DATA || table == StudyTable.RESULTS ? transposed(grid) : grid;
    int[] widths =
        transposed(lines).stream()
            .mapToInt(column -> column.stream().mapToInt(String::length).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder(table.title).append('\n');
    for (List<String> line : lines) {
      StringBuilder cells = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String side = i == 0 || table == StudyTable.SETTINGS ? "-" : "";
        cells.append(String.format("  %" + side + widths[i] + "s", line.get(i)));
      }
      text.append(cells.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private static List<List<String>> transposed(List<List<String>> grid) {
    return IntStream.range(0, grid.get(0).size())
        .mapToObj(column -> grid.stream().map(line -> line.get(column)).toList())
        .toList();
  }

  private static String brief(double value) {
    if (value == Math.rint(value) || Math.abs(value) >= 1000) {
      return Long.toString(Math.round(value));
    }
    return String.format(Locale.ROOT, Math.abs(value) < 0.0005 ? "%.1e" : "%.4f", value);
  }
}
