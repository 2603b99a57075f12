package org.hoardlab.plugin;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The values of one plug-in's settings.
 *
 * @param values by key, each of its setting's type
 */
public record Settings(Map<String, Object> values) {
  public static final Settings DEFAULTS = new Settings(Map.of());

  public Settings {
    values = Map.copyOf(values);
  }

  /**
   * Parses the plug-in's settings from texts by key. Keys that are not the plug-in's are ignored.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Settings parse(Plugin plugin, Map<String, String> texts) {
    Map<String, Object> values = new HashMap<>();
    for (Setting<?> setting : plugin.settings()) {
      String text = texts.get(setting.key());
      if (text != null) {
        try {
          values.put(setting.key(), setting.type().apply(text.strip()));
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException(setting.key() + ": " + e.getMessage(), e);
        }
      } else if (setting.absence() == Setting.Absence.REFUSED) {
        throw new IllegalArgumentException(plugin.name() + " needs the setting " + setting.key());
      }
    }
    Settings settings = new Settings(values);
    plugin.check(settings);
    return settings;
  }

  /** The value of a setting that is required or has a default. */
  public <T> T get(Setting<T> setting) {
    return find(setting).orElseGet(() -> setting.type().apply(setting.fallback()));
  }

  /** The value of an optional setting. */
  @SuppressWarnings("unchecked") // Each value was read by its setting's own type.
  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable((T) values.get(setting.key()));
  }
}
