package org.hoardlab.workload.streets;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.Map;
import org.hoardlab.input.XmlFile;

/** OpenStreetMap's XML, as its web site, Overpass and JOSM write it. */
final class OsmXmlFile implements XmlFile.Listener {
  private final OsmElements elements;
  private final Map<String, String> tags = new HashMap<>();
  private final LongArrayList nodes = new LongArrayList();
  private long id;
  private double latitude;
  private double longitude;
  private boolean deleted;

  private OsmXmlFile(OsmElements elements) {
    this.elements = elements;
  }

  static void read(Drawing drawing) {
    OsmElements elements = new OsmElements(drawing);
    XmlFile.read(drawing.file, OsmElements.MAX_SIZE, new OsmXmlFile(elements));
    elements.draw();
  }

  @Override
  public void start(String name, XmlFile element) {
    switch (name) {
      case "node", "way", "relation" -> {
        tags.clear();
        nodes.clear();
        deleted =
            element.attribute("action").equals("delete")
                || element.attribute("visible").equals("false");
        readPlace(element, "id");
      }
      case "tag" -> {
        if (tags.size() < 1_000) {
          tags.put(element.attribute("k"), element.attribute("v"));
        }
      }
      case "nd" -> {
        readPlace(element, "ref");
        nodes.add(elements.addWayNode(id, latitude, longitude, element.line()));
      }
      default -> {}
    }
  }

  @Override
  public void end(String name, XmlFile element) {
    if (name.equals("node") && !deleted) {
      elements.addNode(id, latitude, longitude, tags, element.line());
    } else if (name.equals("way") && !deleted) {
      elements.addWay(nodes.toLongArray(), tags, element.line());
    } else if (name.equals("remark")) {
      elements.checkRemark(element.text(), element.line());
    }
  }

  private void readPlace(XmlFile element, String idAttribute) {
    id = OsmElements.NO_ID;
    latitude = Double.NaN;
    try {
      if (!element.attribute(idAttribute).isEmpty()) {
        id = Long.parseLong(element.attribute(idAttribute));
      }
      if (!element.attribute("lat").isEmpty()) {
        longitude = Double.parseDouble(element.attribute("lon").replace(',', '.'));
        latitude = Double.parseDouble(element.attribute("lat").replace(',', '.'));
      }
    } catch (NumberFormatException e) {
      // Without a latitude, a node is left out and counted.
    }
  }
}
