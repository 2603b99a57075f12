package org.hoardlab.hoarding;

import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** Finds the selectors on the class path by name. */
public final class Selectors {
  private Selectors() {}

  /** Every name, sorted. */
  public static List<String> names() {
    return List.copyOf(load().keySet());
  }

  public static Selector named(String name) {
    return named(name, SelectorSettings.DEFAULT);
  }

  /**
   * The selector of this name under these settings.
   *
   * @throws IllegalArgumentException if there is none; the message lists those there are
   */
  public static Selector named(String name, SelectorSettings settings) {
    Map<String, Selector> all = load();
    Selector selector = all.get(name);
    if (selector == null) {
      throw new IllegalArgumentException(
          "there is no selector '" + name + "'; choose from " + String.join(", ", all.keySet()));
    }
    return selector.with(settings);
  }

  private static Map<String, Selector> load() {
    Map<String, Selector> all = new TreeMap<>();
    try {
      for (Selector selector : ServiceLoader.load(Selector.class)) {
        Selector rival = all.put(selector.name(), selector);
        if (rival != null) {
          throw new IllegalStateException(
              "both %s and %s are named '%s'; rename one"
                  .formatted(
                      rival.getClass().getName(), selector.getClass().getName(), rival.name()));
        }
      }
    } catch (ServiceConfigurationError e) {
      throw new IllegalStateException("a selector cannot be loaded: " + e.getMessage(), e);
    }
    return all;
  }
}
