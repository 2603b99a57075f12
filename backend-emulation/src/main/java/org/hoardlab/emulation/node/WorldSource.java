package org.hoardlab.emulation.node;

import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.ScenarioData;
import org.hoardlab.run.World;

/** Where a node gets the world of each trial. */
public interface WorldSource {
  /**
   * The trial's world. A remote node builds it with the guard; a local node shares the
   * orchestrator's, which has a guard already.
   */
  World of(Prepare setup, PluginGuard plugins);

  /** Takes a piece of the scenario, which is sent to remote nodes only. */
  default void take(ScenarioData data) {}

  /** The scenario, with the paths that its files have on this host. */
  default String yaml() {
    throw new IllegalStateException("this node was sent no scenario");
  }
}
