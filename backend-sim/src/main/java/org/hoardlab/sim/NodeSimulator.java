package org.hoardlab.sim;

import org.hoardlab.run.Backend;
import org.hoardlab.run.Simulator;

/** Gives the nodes of a shared sweep their {@link Simulation}. */
public final class NodeSimulator implements Simulator {
  @Override
  public Backend onNode(String node, int threads) {
    return new Simulation(threads, node);
  }
}
