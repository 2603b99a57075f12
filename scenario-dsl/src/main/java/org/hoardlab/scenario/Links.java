package org.hoardlab.scenario;

import java.time.Duration;
import java.util.Optional;
import org.hoardlab.link.LinkProfile;

/**
 * The radio links.
 *
 * @param wlan absent if devices have no WLAN radio
 * @param cellular of the devices that name none of their own; see {@link DeviceGroup#cellular}
 * @param keepAlive how long an idle connection stays open
 */
public record Links(
    Optional<LinkProfile> wlan, Optional<LinkProfile> cellular, Duration keepAlive) {}
