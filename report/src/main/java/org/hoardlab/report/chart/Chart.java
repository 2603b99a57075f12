package org.hoardlab.report.chart;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Anything that can be drawn. */
public interface Chart {
  Drawing draw();

  /** Laid out for that width, with text of the usual size, if the chart can adapt to one. */
  default Drawing draw(double width) {
    return draw();
  }

  /** This chart with a paragraph below it, for a picture that must stand alone. */
  default Chart withNote(String note) {
    return () -> {
      Drawing drawing = draw();
      Canvas canvas = new Canvas("", drawing.width());
      canvas.add("g").append(drawing.body());
      double bottom = canvas.paragraph(Canvas.MARGIN, drawing.height(), note);
      return new Drawing(
          drawing.title(), drawing.width(), bottom + Canvas.MARGIN, canvas.finish(bottom).body());
    };
  }

  /** A complete SVG document. */
  default String svg() {
    return draw().element().toString() + "\n";
  }

  /** Writes the SVG, making its folder if need be. */
  default void save(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Files.writeString(file, svg());
  }

  /** Several charts as the panels of one, filled row by row. */
  static Chart grid(int columns, List<? extends Chart> panels) {
    return () -> {
      List<Drawing> drawings = panels.stream().map(Chart::draw).toList();
      SvgElement body = new SvgElement("g");
      double top = 0;
      for (int first = 0; first < drawings.size(); first += columns) {
        List<Drawing> row = drawings.subList(first, Math.min(first + columns, drawings.size()));
        double left = 0;
        for (Drawing panel : row) {
          body.append(panel.element().set("x", left).set("y", top));
          left += panel.width();
        }
        top += row.stream().mapToDouble(Drawing::height).max().orElse(0);
      }
      double width = drawings.stream().limit(columns).mapToDouble(Drawing::width).sum();
      return new Drawing(
          drawings.stream().map(Drawing::title).collect(Collectors.joining("; ")),
          width,
          top,
          body);
    };
  }
}
