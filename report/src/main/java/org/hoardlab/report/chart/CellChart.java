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
  private static final double CELL_WIDTH = 40;
  private static final double CELL_HEIGHT = 25;
  private static final double HEADING = 22;
  private static final double GAP = 14;
  private static final double WIDEST_LABEL = 260;

  /** Rows that follow each other under one heading form a section. */
  public record Row(String heading, String label) {}

  /**
   * One cell.
   *
   * @param note a few letters under the name
   * @param marks the colours of small squares beside the note
   * @param tooltip all that there is to say
   */
  public record Cell(String name, String note, String colour, List<String> marks, String tooltip) {}

  private record Position(String panel, Row row, String column) {}

  private final String title;
  private final String caption;
  private final Set<String> panels = new LinkedHashSet<>();
  private final Set<Row> rows = new LinkedHashSet<>();
  private final Set<String> columns = new LinkedHashSet<>();
  private final Map<Position, Cell> cells = new LinkedHashMap<>();

  public CellChart(String title, String caption) {
    this.title = title;
    this.caption = caption;
  }

  /** Panels, rows and columns stand in the order in which they first come. */
  public void add(String panel, Row row, String column, Cell cell) {
    panels.add(panel);
    rows.add(row);
    columns.add(column);
    cells.put(new Position(panel, row, column), cell);
  }

  @Override
  public Drawing draw() {
    SvgElement body = new SvgElement("g");
    text(body, Canvas.MARGIN, 22, title, "start").set("font-size", 14).set("font-weight", "bold");
    text(body, Canvas.MARGIN, 40, caption, "start");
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
    double top = 86;
    String heading = "";
    for (Row row : rows) {
      // A row that is alone under its heading needs no label, and stands beside it.
      if (!row.heading.equals(heading)) {
        heading = row.heading;
        text(body, Canvas.MARGIN, top + (row.label.isEmpty() ? 22 : 17), heading, "start")
            .set("font-weight", "bold");
        top += row.label.isEmpty() ? 6 : HEADING;
      }
      text(body, left - 8, top + 16, row.label, "end");
      tops.put(row, top);
      top += CELL_HEIGHT;
    }
    for (String panel : panels) {
      double width = Math.max(columns.size() * CELL_WIDTH, 1.1 * Canvas.width(panel));
      text(body, left, 66, panel, "start").set("font-weight", "bold");
      drawPanel(body, panel, left, tops);
      left += width + GAP;
    }
    return new Drawing(
        title,
        Math.ceil(Math.max(left, Canvas.width(caption) + 2 * Canvas.MARGIN)),
        top + Canvas.MARGIN,
        body);
  }

  private void drawPanel(SvgElement body, String panel, double left, Map<Row, Double> tops) {
    double x = left;
    for (String column : columns) {
      text(body, x + CELL_WIDTH / 2, 83, column, "middle");
      for (Row row : rows) {
        Cell cell = cells.get(new Position(panel, row, column));
        if (cell != null) {
          drawCell(
              body.child("g").set("transform", Canvas.translate(x, requireNonNull(tops.get(row)))),
              cell);
        }
      }
      x += CELL_WIDTH;
    }
  }

  private static void drawCell(SvgElement group, Cell cell) {
    group.set("font-size", 10).set("fill", "#fff");
    group.child("title").text(cell.tooltip);
    group
        .child("rect")
        .set("width", CELL_WIDTH - 1)
        .set("height", CELL_HEIGHT - 1)
        .set("fill", cell.colour);
    String name =
        cell.name.codePointCount(0, cell.name.length()) <= 7
            ? cell.name
            : cell.name.substring(0, cell.name.offsetByCodePoints(0, 5)) + "…";
    text(group, CELL_WIDTH / 2, 11, name, "middle");
    text(group, CELL_WIDTH - 3, 21, cell.note, "end").set("font-size", 9);
    for (int i = 0; i < cell.marks.size(); i++) {
      group
          .child("rect")
          .set("x", 2 + 6 * i)
          .set("y", 15)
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
