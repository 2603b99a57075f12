package org.hoardlab.plugin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hoardlab.input.Problem;

/** The plug-ins of one kind that are on the class path. */
public final class Plugins<T extends Plugin> {
  private static final Set<Class<?>> ANNOUNCED = ConcurrentHashMap.newKeySet();

  private final Class<T> type;
  private final String kind;
  private final Map<String, T> byName = new LinkedHashMap<>();

  /**
   * Loads them all.
   *
   * @param kind for messages, as in "selector"
   * @throws PluginException if one cannot be loaded, or two have one name
   */
  public Plugins(Class<T> type, String kind) {
    this.type = type;
    this.kind = kind;
    try {
      ServiceLoader.load(type).forEach(this::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      String cause = e.getCause() == null ? "" : ": " + e.getCause();
      throw new PluginException("a " + kind + " cannot be loaded: " + e.getMessage() + cause, e);
    }
  }

  public String kind() {
    return kind;
  }

  /** In the order of the class path and of each jar's list. */
  public List<T> all() {
    return List.copyOf(byName.values());
  }

  /** Every name, sorted. */
  public List<String> names() {
    return byName.values().stream().map(Plugin::name).sorted().toList();
  }

  /** The plug-in with this name, in any letter case. */
  public Optional<T> find(String name) {
    return Optional.ofNullable(byName.get(name.toLowerCase(Locale.ROOT)));
  }

  /**
   * The plug-in with this name.
   *
   * @throws IllegalArgumentException if there is none; the message lists the known names
   */
  public T named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no %s %s; choose from %s"
                        .formatted(kind, Problem.quote(name), String.join(", ", names()))));
  }

  /** The plug-in with this name, wrapped so that its failures name it. */
  public T named(String name, PluginGuard guard) {
    return guard.guard(type, named(name), "the " + kind + " '" + name + "'");
  }

  public static boolean isBuiltIn(Plugin plugin) {
    return plugin.getClass().getName().startsWith("org.hoardlab.");
  }

  /**
   * A user's plug-in overrides a built-in one of the same name, so that it keeps working when a
   * later release uses that name.
   */
  private void add(T plugin) {
    String name = plugin.name().toLowerCase(Locale.ROOT);
    T rival = byName.putIfAbsent(name, plugin);
    if (rival != null && isBuiltIn(rival) != isBuiltIn(plugin)) {
      T own = isBuiltIn(rival) ? plugin : rival;
      byName.put(name, own);
      if (ANNOUNCED.add(own.getClass())) {
        System.err.printf(
            "warning: %s takes the place of the built-in %s '%s'%n",
            own.getClass().getName(), kind, name);
      }
    } else if (rival != null) {
      throw new PluginException(
          "both %s and %s are named '%s'; rename one"
              .formatted(rival.getClass().getName(), plugin.getClass().getName(), rival.name()),
          null);
    }
  }
}
