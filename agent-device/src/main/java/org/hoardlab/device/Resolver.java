package org.hoardlab.device;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * A device's DNS cache, shared by both links. A lookup takes one round trip, and its result never
 * expires.
 */
final class Resolver {
  private final boolean enabled;
  private final Map<String, Long> knownFrom = new HashMap<>();

  Resolver(boolean enabled) {
    this.enabled = enabled;
  }

  /** The time at which the host's address is known, for a lookup that is needed now. */
  long resolve(String host, long now, Duration roundTrip) {
    return enabled ? knownFrom.computeIfAbsent(host, unused -> now + roundTrip.toNanos()) : now;
  }
}
