package org.hoardlab.scenario;

import java.time.Duration;
import java.util.Optional;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.web.Protocol;

/**
 * The radio links.
 *
 * @param wlan absent if devices have no WLAN radio
 * @param cellular of the devices that name none of their own; see {@link DeviceGroup#cellular}
 * @param keepAlive how long an idle connection stays open
 * @param protocol for all pages; absent for HTTP, or for what a recording gives
 * @param dns whether a device looks up each new host
 * @param closeWakes whether closing an idle connection takes the radio
 */
public record Links(
    Optional<LinkProfile> wlan,
    Optional<LinkProfile> cellular,
    Duration keepAlive,
    Optional<Protocol> protocol,
    boolean dns,
    boolean closeWakes) {
  /** Links on which closing is free, as release 0.2.0 makes them. */
  public Links(
      Optional<LinkProfile> wlan,
      Optional<LinkProfile> cellular,
      Duration keepAlive,
      Optional<Protocol> protocol,
      boolean dns) {
    this(wlan, cellular, keepAlive, protocol, dns, false);
  }
}
