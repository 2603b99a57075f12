package org.hoardlab.emulation.node;

import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.Supply;
import org.hoardlab.run.World;

/** Where a node gets the world of each trial. */
public interface Worlds {
  World of(Prepare orders);

  /** Takes a piece of the scenario, which is sent to remote nodes only. */
  default void take(Supply supply) {}
}
