package org.hoardlab.run;

import java.util.ServiceLoader;

/**
 * Lets a cluster node simulate trials, although the node's module does not depend on backend-sim.
 */
public interface Simulator {
  /** Finds the simulator on the class path. */
  static Simulator find() {
    return ServiceLoader.load(Simulator.class)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("backend-sim is not on the class path"));
  }

  /** A backend with the given number of threads, whose results name this node as their host. */
  Backend onNode(String node, int threads);
}
