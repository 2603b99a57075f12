package org.hoardlab.hoarding;

import java.util.List;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.plugin.Settings;

/** Finds the selectors on the class path by name. */
public final class Selectors {
  private Selectors() {}

  public static Plugins<Selector> load() {
    return new Plugins<>(Selector.class, "selector");
  }

  /** Every name, sorted. */
  public static List<String> names() {
    return load().names();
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
    return load().named(name).with(settings).with(Settings.DEFAULTS);
  }

  /** The chosen selector under its own settings and the shared ones, behind a guard. */
  public static Selector chosen(Choice choice, SelectorSettings shared, PluginGuard guard) {
    return load().named(choice.name(), guard).with(shared).with(choice.settings());
  }
}
