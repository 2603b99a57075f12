package org.hoardlab.infostation;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.geometry.Area;
import org.hoardlab.hoarding.Ageing;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.Outages;
import org.hoardlab.protocol.radio.Enquiry;
import org.hoardlab.units.Bytes;

/**
 * All that a scenario says about one station.
 *
 * @param areas the hoarding area of every station, this one included
 * @param zones in order of name; a session belongs to the first that holds it
 * @param footprints absent where pages are kept whole, and so have the sizes that the sessions give
 * @param prior what the station knows before the run
 * @param expected enquiries whose lists are made ahead, so that devices do not wait for a selector
 * @param cuts when each station is cut off from the others
 */
public record StationPlan(
    Map<String, Area> areas,
    Map<String, Area> zones,
    Selector selector,
    Optional<Footprints> footprints,
    Ageing ageing,
    Duration epoch,
    Consumer<Learner> prior,
    List<Enquiry> expected,
    Delivery delivery,
    Settings deliverySettings,
    LinkProfile wlan,
    Outages outages,
    Map<String, Outages> cuts,
    Optional<Backhaul> backhaul) {
  /**
   * The link over which a station gets content. A station without one holds the whole web.
   *
   * @param keepAlive how long an idle connection stays open
   * @param store the size of the station's cache
   */
  public record Backhaul(LinkProfile link, Duration keepAlive, Bytes store) {}
}
