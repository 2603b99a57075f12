package org.hoardlab.device;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * The hosts that a device has looked up, on either link. A look-up takes one round trip, and holds
 * for good.
 */
final class Resolver {
  private final boolean enabled;
  private final Map<String, Long> knownFrom = new HashMap<>();

  Resolver(boolean enabled) {
    this.enabled = enabled;
  }

  /** When the host's address is known, if it is asked for now. */
  long resolve(String host, long now, Duration roundTrip) {
    return enabled ? knownFrom.computeIfAbsent(host, unused -> now + roundTrip.toNanos()) : now;
  }
}
