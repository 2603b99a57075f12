package org.hoardlab.report.model;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/**
 * The settings of runs, by dotted keys. The stored scenario is read as plain YAML, since it may be
 * of another release, or name plug-ins and files that are not here.
 */
final class RunSettings {
  private static final String NOT_SET = "not set";

  /** A longer list is compared item by item. */
  private static final int MAX_LIST_LENGTH = 60;

  private RunSettings() {}

  /** Each setting in which the runs are not all alike, with its value in each run. */
  static Map<String, List<String>> differences(List<RunDescription> runs) {
    List<Map<String, String>> all = runs.stream().map(RunSettings::of).toList();
    Map<String, List<String>> rows = new LinkedHashMap<>();
    all.stream()
        .flatMap(settings -> settings.keySet().stream())
        .distinct()
        // Keys that all runs have come first. The others mostly follow from one of those, such as a
        // model.
        .sorted(Comparator.comparing(key -> !all.stream().allMatch(it -> it.containsKey(key))))
        .forEach(
            key -> rows.put(key, all.stream().map(it -> it.getOrDefault(key, NOT_SET)).toList()));
    rows.values().removeIf(values -> values.stream().distinct().count() == 1);
    // The seeds have a row of their own.
    rows.remove("repeat");
    return rows;
  }

  private static Map<String, String> of(RunDescription run) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("Backend", run.backend());
    settings.put("Shaper", run.shaper());
    settings.put("Speed", MetricUnit.COUNT.format(run.speed()) + "×");
    settings.put("Version of hoardlab", run.version());
    LoadSettings asText =
        LoadSettings.builder()
            .setSchema(new FailsafeSchema())
            .setCodePointLimit(Integer.MAX_VALUE)
            .build();
    try {
      flatten("", new Load(asText).loadFromString(run.yaml()), settings);
    } catch (YamlEngineException e) {
      settings.put("Scenario", "cannot be read");
    }
    // The stored scenario has a value for each swept key as well, but no trial need have used it.
    for (String swept : run.sweptKeys()) {
      settings.replaceAll((key, value) -> (key + ".").startsWith(swept + ".") ? "swept" : value);
    }
    return settings;
  }

  private static void flatten(String key, Object node, Map<String, String> settings) {
    if (node instanceof Map<?, ?> map && !map.isEmpty()) {
      map.forEach(
          (name, value) -> flatten((key.isEmpty() ? "" : key + ".") + name, value, settings));
    } else if (node instanceof List<?> list && text(list).length() > MAX_LIST_LENGTH) {
      for (int i = 0; i < list.size(); i++) {
        flatten(key + "[" + i + "]", list.get(i), settings);
      }
    } else {
      settings.put(key, text(node));
    }
  }

  private static String text(Object node) {
    if (node instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (node instanceof List<?> list) {
      return list.stream().map(RunSettings::text).collect(Collectors.joining(", ", "[", "]"));
    }
    return String.valueOf(node);
  }
}
