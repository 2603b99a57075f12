package org.hoardlab.predict;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.table.Format;
import org.hoardlab.table.Rows;

/** How a study's tables are written. A figure that does not exist is a dash, empty or null. */
public final class StudyText {
  private StudyText() {}

  /** Unless one table is chosen, CSV gives the results and the other formats give all. */
  public static String of(Format format, Study.Results results, Optional<Sheet> only) {
    List<Sheet> sheets = only.map(List::of).orElse(List.of(Sheet.values()));
    return switch (format) {
      case TABLE ->
          sheets.stream()
              .filter(sheet -> !sheet.rows(results).isEmpty())
              .map(sheet -> table(sheet, sheet.rows(results)))
              .collect(Collectors.joining("\n"));
      case CSV -> new Rows(only.orElse(Sheet.RESULTS).rows(results)).csv();
      case JSON ->
          Rows.json(
              root ->
                  sheets.forEach(
                      sheet -> new Rows(sheet.rows(results)).addTo(root.putArray(sheet.key()))));
    };
  }

  private static String table(Sheet sheet, List<Map<String, Object>> rows) {
    List<List<String>> grid =
        new Rows(rows).grid(number -> brief(number.doubleValue()), text -> text, "-");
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

  private static List<List<String>> turned(List<List<String>> grid) {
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
