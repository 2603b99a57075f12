package org.hoardlab.workload.mobility;

import org.hoardlab.plugin.Plugin;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.plugin.Settings;

/** A way for devices to move, which a scenario names under {@code move}. */
public interface Mobility extends Plugin {
  static Plugins<Mobility> load() {
    return new Plugins<>(Mobility.class, "mobility model");
  }

  /** Reads the map or trace, if there is one. Trials with equal settings share the result. */
  MovementModel open(Settings settings);
}
