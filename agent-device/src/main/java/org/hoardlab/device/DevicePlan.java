package org.hoardlab.device;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.workload.browse.Browsing;
import org.hoardlab.workload.mobility.Movement;

/**
 * All that a scenario says about one device.
 *
 * @param movement for a device with a script or without a move, only its start
 * @param browsing called at most once, and only if the user browses
 * @param html the document at a URL, byte for byte what the origin server sends
 * @param brokered whether the device tells the broker of its fetches
 * @param seed the device's own
 */
public record DevicePlan(
    Scenario scenario,
    DeviceGroup group,
    Movement movement,
    Supplier<Browsing> browsing,
    SessionRules sessionRules,
    Optional<Predictor> predictor,
    Function<String, String> html,
    boolean brokered,
    Seed seed) {

  /** When the run ends, or {@link Long#MAX_VALUE} if it ends with the last script. */
  long end() {
    return scenario.duration().map(Duration::toNanos).orElse(Long.MAX_VALUE);
  }
}
