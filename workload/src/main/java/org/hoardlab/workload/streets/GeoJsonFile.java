package org.hoardlab.workload.streets;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;

/** The lines of a GeoJSON file, or of a sequence of features. */
final class GeoJsonFile {
  private static final Bytes MAX_TEXT = Bytes.mega(50);

  private final Drawing drawing;
  private final TaggedLines lines;

  private GeoJsonFile(Drawing drawing) {
    this.drawing = drawing;
    lines = new TaggedLines(drawing);
  }

  static void read(Drawing drawing) {
    GeoJsonFile reader = new GeoJsonFile(drawing);
    String text = TextFile.read(drawing.file, MAX_TEXT).replace('\u001e', ' ');
    JsonObjects.read(drawing.file, new StringReader(text), "features", reader::addObject);
    reader.lines.draw();
  }

  private void addObject(JsonNode object, long line) {
    drawing.webMercator |=
        object.at("/crs/properties/name").asText().matches("(?s).*:(3857|900913)");
    if (!object.path("type").asText().equals("FeatureCollection")) {
      addGeometry(
          object.has("geometry") ? object.get("geometry") : object,
          lines.feature(JsonObjects.texts(object.path("properties")), line),
          line);
    }
  }

  private void addGeometry(JsonNode geometry, Consumer<List<Point>> feature, long line) {
    JsonNode coordinates = geometry.path("coordinates");
    switch (geometry.path("type").asText()) {
      case "LineString" -> feature.accept(points(coordinates));
      case "MultiLineString" -> coordinates.forEach(part -> feature.accept(points(part)));
      case "GeometryCollection" ->
          geometry.path("geometries").forEach(part -> addGeometry(part, feature, line));
      default -> drawing.omissions.add(line, "features that are no lines");
    }
  }

  private static List<Point> points(JsonNode coordinates) {
    List<Point> points = new ArrayList<>();
    coordinates.forEach(
        at ->
            points.add(
                new Point(
                    at.path(0).asDouble(Double.NaN) + 0.0, at.path(1).asDouble(Double.NaN) + 0.0)));
    return points;
  }
}
