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
 */
public record Links(
    Optional<LinkProfile> wlan,
    Optional<LinkProfile> cellular,
    Duration keepAlive,
    Optional<Protocol> protocol,
    boolean dns) {}
