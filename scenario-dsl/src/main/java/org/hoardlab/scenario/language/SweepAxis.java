package org.hoardlab.scenario.language;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One swept key.
 *
 * @param values by the label that results give them
 */
record SweepAxis(String key, Map<String, YamlNode> values) {
  static SweepAxis read(String key, Place place) {
    Map<String, YamlNode> values = new LinkedHashMap<>();
    if (place.node() instanceof YamlNode.Mapping labelled) {
      values.putAll(labelled.entries());
    } else if (place.node() instanceof YamlNode.Sequence list) {
      for (YamlNode value : list.items()) {
        String label = YamlWriter.line(value);
        place.require(values.put(label, value) == null, "'" + label + "' is listed twice");
      }
    } else {
      throw place.expected("a list of values, as in [1, 4, 16]");
    }
    place.require(!values.isEmpty(), "has no values; list some, or remove the key");
    return new SweepAxis(key.replaceAll("\\[(\\d+)]", ".$1"), values);
  }

  /** Every choice of one label for each key; the last key changes fastest. */
  static List<Map<String, String>> product(List<SweepAxis> axes) {
    List<Map<String, String>> points = List.of(Map.of());
    for (SweepAxis axis : axes) {
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> point : points) {
        for (String label : axis.values().keySet()) {
          Map<String, String> next = new LinkedHashMap<>(point);
          next.put(axis.key(), label);
          longer.add(Collections.unmodifiableMap(next));
        }
      }
      points = longer;
    }
    return points;
  }

  String labelAt(Map<String, String> point) {
    return requireNonNull(point.get(key));
  }

  YamlNode valueAt(Map<String, String> point) {
    return requireNonNull(values.get(labelAt(point)));
  }
}
