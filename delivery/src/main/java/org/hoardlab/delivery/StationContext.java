package org.hoardlab.delivery;

import org.hoardlab.link.LinkProfile;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.time.Clock;

/**
 * What a station gives its half of a delivery.
 *
 * @param settings the delivery's
 * @param transmitter broadcasts on the station's WLAN
 */
public record StationContext(
    Settings settings, Clock clock, Catalog catalog, Transmitter transmitter, LinkProfile wlan) {}
