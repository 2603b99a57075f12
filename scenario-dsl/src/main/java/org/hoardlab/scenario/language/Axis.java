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
record Axis(String key, Map<String, Node> values) {
  static Axis read(String key, Place place) {
    Map<String, Node> values = new LinkedHashMap<>();
    if (place.node() instanceof Node.Mapping labelled) {
      values.putAll(labelled.entries());
    } else if (place.node() instanceof Node.Sequence list) {
      for (Node value : list.items()) {
        String label = YamlWriter.line(value);
        place.require(values.put(label, value) == null, "'" + label + "' is listed twice");
      }
    } else {
      throw place.expected("a list of values, as in [1, 4, 16]");
    }
    place.require(!values.isEmpty(), "has no values; list some, or remove the key");
    return new Axis(key.replaceAll("\\[(\\d+)]", ".$1"), values);
  }

  /** Every choice of one label for each key; the last key changes fastest. */
  static List<Map<String, String>> product(List<Axis> axes) {
    List<Map<String, String>> points = List.of(Map.of());
    for (Axis axis : axes) {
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

  Node valueAt(Map<String, String> point) {
    return requireNonNull(values.get(labelAt(point)));
  }
}
