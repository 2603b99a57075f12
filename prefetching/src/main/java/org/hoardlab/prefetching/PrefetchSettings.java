package org.hoardlab.prefetching;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** The settings that differ from their defaults, as the user wrote them. */
public record PrefetchSettings(Map<String, String> values) {
  public static final PrefetchSettings DEFAULTS = new PrefetchSettings(Map.of());

  public PrefetchSettings {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  /**
   * These settings with one changed.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public PrefetchSettings with(Setting<?> setting, String text) {
    Object unused = setting.parser().apply(text.strip());
    Map<String, String> changed = new TreeMap<>(values);
    changed.put(setting.key(), text.strip());
    return new PrefetchSettings(changed);
  }

  /** The value as written, or the default. */
  public String text(Setting<?> setting) {
    return values.getOrDefault(setting.key(), setting.fallback());
  }

  public <T> T get(Setting<T> setting) {
    return setting.parser().apply(text(setting));
  }
}
