package org.hoardlab.run;

import java.util.ServiceLoader;

/** Lets a node of a cluster simulate trials, although its module does not build on that backend. */
public interface Simulator {
  /** The one on the class path. */
  static Simulator find() {
    return ServiceLoader.load(Simulator.class)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("backend-sim is not on the class path"));
  }

  /** A backend with that many threads, whose trials name the node as where they ran. */
  Backend onNode(String node, int threads);
}
