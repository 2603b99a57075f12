package org.hoardlab.report.chart;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Grids of coloured, labelled cells side by side, which share their rows and columns. */
public final class CellChart implements Chart {
  private static final double LEAST_CELL_WIDTH = 40;
  private static final double LINE = 12;
  private static final int FONT_SIZE = 10;
  private static final double HEADING = 22;
  private static final double GAP = 14;
  private static final double WIDEST_LABEL = 260;

  /** Rows that follow each other under one heading form a section. */
  public record Row(String heading, String label) {}

  /** A name on its colour. */
  public record Entry(String name, String colour) {}

  /**
   * One cell.
   *
   * @param entries share its height; without any, it is grey
   * @param note a few letters under the names
   * @param marks the colours of small squares beside the note
   * @param tooltip all that there is to say
   */
  public record Cell(List<Entry> entries, String note, List<String> marks, String tooltip) {}

  private record Position(String panel, Row row, String column) {}

  private final String title;
  private final Set<String> panels = new LinkedHashSet<>();
  private final Set<Row> rows = new LinkedHashSet<>();
  private final Set<String> columns = new LinkedHashSet<>();
  private final Map<Position, Cell> cells = new LinkedHashMap<>();
  private final Map<Row, Integer> mostEntries = new HashMap<>();

  public CellChart(String title) {
    this.title = title;
  }

  /** Panels, rows and columns stand in the order in which they first come. */
  public void add(String panel, Row row, String column, Cell cell) {
    panels.add(panel);
    rows.add(row);
    columns.add(column);
    cells.put(new Position(panel, row, column), cell);
    mostEntries.merge(row, Math.max(1, cell.entries.size()), Math::max);
  }

  @Override
  public Drawing draw() {
    SvgElement body = new SvgElement("g");
    text(body, Canvas.MARGIN, 22, title, "start").set("font-size", 14).set("font-weight", "bold");
    double left =
        Canvas.MARGIN
            + GAP
            + Math.min(
                WIDEST_LABEL,
                rows.stream()
                    .mapToDouble(
                        row -> Math.max(Canvas.width(row.label), 1.1 * Canvas.width(row.heading)))
                    .max()
                    .orElse(0));
    Map<Row, Double> tops = new HashMap<>();
    double top = 68;
    String heading = "";
    for (Row row : rows) {
      // A row without a label is the only one under its heading, and stands beside the heading.
      if (!row.heading.equals(heading)) {
        heading = row.heading;
        text(body, Canvas.MARGIN, top + (row.label.isEmpty() ? 22 : 17), heading, "start")
            .set("font-weight", "bold");
        top += row.label.isEmpty() ? 6 : HEADING;
      }
      text(body, left - 8, top + 16, row.label, "end");
      tops.put(row, top);
      top += height(row);
    }
    for (String panel : panels) {
      double width = Math.max(columns.size() * cellWidth(), 1.1 * Canvas.width(panel));
      text(body, left, 48, panel, "start").set("font-weight", "bold");
      drawPanel(body, panel, left, tops);
      left += width + GAP;
    }
    return new Drawing(
        title,
        Math.ceil(Math.max(left, 1.5 * Canvas.width(title) + 2 * Canvas.MARGIN)),
        top + Canvas.MARGIN,
        body);
  }

  private void drawPanel(SvgElement body, String panel, double left, Map<Row, Double> tops) {
    double x = left;
    double width = cellWidth();
    for (String column : columns) {
      text(body, x + width / 2, 65, column, "middle");
      for (Row row : rows) {
        Cell cell = cells.get(new Position(panel, row, column));
        if (cell != null) {
          drawCell(
              body.child("g").set("transform", Canvas.translate(x, requireNonNull(tops.get(row)))),
              cell,
              width - 1,
              height(row) - 1);
        }
      }
      x += width;
    }
  }

  /** Names are never cut, since two could then read alike. */
  private double cellWidth() {
    return cells.values().stream()
        .flatMap(cell -> cell.entries.stream())
        .mapToDouble(entry -> 6 + Canvas.width(entry.name) * FONT_SIZE / Canvas.FONT_SIZE)
        .reduce(LEAST_CELL_WIDTH, Math::max);
  }

  /** A line for each name in the row's fullest cell, and one for the note. */
  private double height(Row row) {
    return 1 + LINE * (1 + mostEntries.getOrDefault(row, 1));
  }

  private static void drawCell(SvgElement group, Cell cell, double width, double height) {
    group.set("font-size", FONT_SIZE).set("fill", "#fff");
    group.child("title").text(cell.tooltip);
    List<Entry> entries =
        cell.entries.isEmpty() ? List.of(new Entry("", Canvas.GRID)) : cell.entries;
    double band = (height - LINE) / entries.size();
    for (int i = 0; i < entries.size(); i++) {
      // Each band is drawn down to the bottom of the cell, and the next band covers its lower part.
      group
          .child("rect")
          .set("y", i * band)
          .set("width", width)
          .set("height", height - i * band)
          .set("fill", entries.get(i).colour);
      text(group, width / 2, (i + 0.5) * band + 4, entries.get(i).name, "middle");
    }
    text(group, width - 2, height - 3, cell.note, "end").set("font-size", 9);
    for (int i = 0; i < cell.marks.size(); i++) {
      group
          .child("rect")
          .set("x", 2 + 6 * i)
          .set("y", height - 9)
          .set("width", 5)
          .set("height", 6)
          .set("fill", cell.marks.get(i))
          .set("stroke", "#fff")
          .set("stroke-width", 0.8);
    }
  }

  private static SvgElement text(
      SvgElement parent, double x, double y, String text, String anchor) {
    return parent.child("text").set("x", x).set("y", y).set("text-anchor", anchor).text(text);
  }
}
