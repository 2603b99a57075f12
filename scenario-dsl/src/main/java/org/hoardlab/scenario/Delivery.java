package org.hoardlab.scenario;

/** How a hoard reaches a device. */
public enum Delivery {
  NONE,
  PULL,
  PUSH,
  HYBRID
}
