package org.hoardlab.report.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One variant at one point of the sweep, with one seed.
 *
 * @param settings the swept keys and their values as the scenario spells them, in its order
 * @param repeat counted from 1; trials with the same number are paired across variants
 */
public record TrialId(String variant, Map<String, String> settings, int repeat, long seed) {
  public TrialId {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  /** As in "pull, count = 4, seed 7". */
  public String label() {
    return variant + (settings.isEmpty() ? "" : ", " + describe(settings)) + ", seed " + seed;
  }

  /** As in "count = 4, cache = 2MB". */
  public static String describe(Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(setting -> setting.getKey() + " = " + setting.getValue())
        .collect(Collectors.joining(", "));
  }
}
