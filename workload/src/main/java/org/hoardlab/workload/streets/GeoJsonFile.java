package org.hoardlab.workload.streets;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;

/** The lines of a GeoJSON file, or of a sequence of features. */
final class GeoJsonFile {
  private static final Bytes MAX_TEXT = Bytes.mega(50);
  private static final int MAX_DEPTH = 50;
  private static final JsonMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
                  .build())
          .build();

  private GeoJsonFile() {}

  static void read(Drawing drawing) {
    try (JsonParser json =
        MAPPER.createParser(TextFile.read(drawing.file, MAX_TEXT).replace('\u001e', ' '))) {
      try {
        while (json.nextToken() != null) {
          readObject(json, drawing);
        }
      } catch (JsonProcessingException e) {
        throw new BadInputException(
            drawing.file,
            json.currentLocation().getLineNr(),
            "is not JSON of at most "
                + MAX_DEPTH
                + " levels: "
                + Problem.quote(e.getOriginalMessage()));
      }
    } catch (IOException e) {
      throw new BadInputException(drawing.file, 0, "cannot be read: " + e.getMessage());
    }
  }

  /** A collection's features are read one by one, which saves memory and tells their lines. */
  private static void readObject(JsonParser json, Drawing drawing) throws IOException {
    long line = json.currentLocation().getLineNr();
    ObjectNode object = MAPPER.createObjectNode();
    if (!json.hasToken(JsonToken.START_OBJECT)) {
      json.skipChildren();
    } else {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        if (json.nextToken() == JsonToken.START_ARRAY && name.equals("features")) {
          while (json.nextToken() != JsonToken.END_ARRAY) {
            readObject(json, drawing);
          }
        } else {
          object.set(name, MAPPER.readTree(json));
        }
      }
    }
    drawing.webMercator |=
        object.at("/crs/properties/name").asText().matches("(?s).*:(3857|900913)");
    JsonNode tags = object.path("properties");
    drawing.openStreetMap |= tags.has("highway");
    if (tags.path("highway").isTextual() && !OsmTags.isWalkable(key -> tags.path(key).asText(""))) {
      drawing.omissions.add(line, OsmTags.NOT_WALKABLE);
    } else if (!object.path("type").asText().equals("FeatureCollection")) {
      addGeometry(object.has("geometry") ? object.get("geometry") : object, line, drawing);
    }
  }

  private static void addGeometry(JsonNode geometry, long line, Drawing drawing) {
    switch (geometry.path("type").asText()) {
      case "LineString" -> addLine(geometry.path("coordinates"), line, drawing);
      case "MultiLineString" ->
          geometry.path("coordinates").forEach(part -> addLine(part, line, drawing));
      case "GeometryCollection" ->
          geometry.path("geometries").forEach(part -> addGeometry(part, line, drawing));
      default -> drawing.omissions.add(line, "features that are no lines");
    }
  }

  private static void addLine(JsonNode coordinates, long line, Drawing drawing) {
    List<Point> points = new ArrayList<>();
    coordinates.forEach(
        at ->
            points.add(
                new Point(
                    at.path(0).asDouble(Double.NaN) + 0.0, at.path(1).asDouble(Double.NaN) + 0.0)));
    drawing.addStreet(points, line);
  }
}
