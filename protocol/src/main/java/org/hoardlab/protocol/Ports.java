package org.hoardlab.protocol;

import org.hoardlab.time.Clock;

/** What every agent has, besides a radio if it is a device or a station. */
public record Ports(String name, Clock clock, Backhaul backhaul, Recorder recorder) {
  public Bus bus() {
    return backhaul;
  }
}
