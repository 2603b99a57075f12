package org.hoardlab.infostation;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hoardlab.hoarding.Ageing;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.Outages;
import org.hoardlab.protocol.radio.Enquiry;
import org.hoardlab.workload.mobility.Area;

/**
 * All that a scenario says about one station.
 *
 * @param areas the hoarding area of every station, this one included
 * @param zones in order of name; a session belongs to the first that holds it
 * @param prior what the station knows before the run
 * @param expected enquiries whose lists are made ahead, so that devices do not wait for a selector
 * @param cuts when each station is cut off from the others
 */
public record StationPlan(
    Map<String, Area> areas,
    Map<String, Area> zones,
    Selector selector,
    Ageing ageing,
    Duration epoch,
    Consumer<Learner> prior,
    List<Enquiry> expected,
    Broadcasting broadcasting,
    LinkProfile wlan,
    Outages outages,
    Map<String, Outages> cuts) {

  /** What the station puts on air. */
  public enum Broadcasting {
    NOTHING,
    CAROUSEL,
    ON_DEMAND
  }
}
