package org.hoardlab.delivery;

import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.time.Clock;

/**
 * What a device gives its half of a delivery, for one list.
 *
 * @param settings the delivery's
 * @param offer the station's list of pages
 * @param missing takes the list's items, and their pieces, as they come
 * @param ended to be run when nothing is missing, or when the station has failed. In that case the
 *     device soon asks for a list again.
 */
public record DeviceContext(
    Settings settings,
    Clock clock,
    Catalog catalog,
    Wlan wlan,
    Offer offer,
    MissingPages missing,
    Runnable ended) {}
