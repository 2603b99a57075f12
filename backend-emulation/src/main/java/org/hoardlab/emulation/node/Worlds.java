package org.hoardlab.emulation.node;

import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Supply;
import org.hoardlab.run.World;

/** Where a node gets the world of each trial. */
public interface Worlds {
  /** The guard is for a world that is made anew; one shared with the orchestrator has its own. */
  World of(Prepare orders, PluginGuard plugins);

  /** Takes a piece of the scenario, which is sent to remote nodes only. */
  default void take(Supply supply) {}
}
