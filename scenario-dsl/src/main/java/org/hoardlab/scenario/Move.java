package org.hoardlab.scenario;

import org.hoardlab.workload.mobility.MovementModel;
import org.hoardlab.workload.mobility.RandomWaypoint;

/** How devices without a script move. */
public sealed interface Move {
  /** Reads the map or trace, if there is one. Call it once for a group and keep the model. */
  MovementModel open();

  record Wander(RandomWaypoint model) implements Move {
    @Override
    public MovementModel open() {
      return model;
    }
  }
}
