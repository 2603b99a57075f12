package org.hoardlab.workload.mobility;

import org.hoardlab.geometry.LatLon;
import org.hoardlab.plugin.Plugin;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;

/** A way for devices to move, which a scenario names under {@code move}. */
public interface Mobility extends Plugin {
  /** The scenario's {@code origin}. Every model can find it in its settings, and none lists it. */
  Setting<LatLon> ORIGIN =
      Setting.optional(
          "origin",
          SettingType.of(
              "a place",
              text -> {
                throw new IllegalArgumentException("can be given only in a scenario");
              }),
          "none",
          "Where [0, 0] is.");

  static Plugins<Mobility> load() {
    return new Plugins<>(Mobility.class, "mobility model");
  }

  /** Reads the map or trace, if there is one. Trials with equal settings share the result. */
  MovementModel open(Settings settings);
}
