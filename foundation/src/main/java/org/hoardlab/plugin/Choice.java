package org.hoardlab.plugin;

/** A plug-in as a user chose it: its name and its settings. */
public record Choice(String name, Settings settings) {
  /** The plug-in of that name with its defaults. */
  public static Choice of(String name) {
    return new Choice(name, Settings.DEFAULTS);
  }
}
