package org.hoardlab.workload.streets;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.hoardlab.input.TextFile;

/** OpenStreetMap's JSON, as Overpass and the editing API write it. */
final class OsmJsonFile {
  private OsmJsonFile() {}

  static void read(Drawing drawing) {
    OsmElements elements = new OsmElements(drawing);
    JsonObjects.read(
        drawing.file,
        TextFile.stream(drawing.file, OsmElements.MAX_SIZE),
        "elements",
        (element, line) -> add(element, line, elements));
    elements.draw();
  }

  private static void add(JsonNode element, long line, OsmElements elements) {
    Map<String, String> tags = JsonObjects.texts(element.path("tags"));
    String type = element.path("type").asText().strip().toLowerCase(Locale.ROOT);
    switch (element.path("visible").asBoolean(true) ? type : "deleted") {
      case "node" ->
          elements.addNode(
              element.path("id").asLong(OsmElements.NO_ID),
              degrees(element, "lat"),
              degrees(element, "lon"),
              tags,
              line);
      case "way" -> {
        JsonNode nodes = element.path("nodes");
        JsonNode places = element.path("geometry");
        long[] ids = new long[Math.max(nodes.size(), places.size())];
        Arrays.setAll(
            ids,
            i ->
                elements.addWayNode(
                    nodes.path(i).asLong(OsmElements.NO_ID),
                    degrees(places.path(i), "lat"),
                    degrees(places.path(i), "lon"),
                    line));
        elements.addWay(ids, tags, line);
      }
      default -> elements.checkRemark(element.path("remark").asText(), 0);
    }
  }

  private static double degrees(JsonNode place, String name) {
    return place.path(name).asDouble(Double.NaN);
  }
}
