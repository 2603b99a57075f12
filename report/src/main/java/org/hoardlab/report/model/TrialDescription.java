package org.hoardlab.report.model;

import java.util.Map;
import java.util.Optional;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.plugin.Settings;

/**
 * What it takes to make sense of a trial's measurements.
 *
 * @param wlan for its time to wake, and for the closed form of the energy, which divides bytes by
 *     the link's rates
 * @param cellular likewise; if empty, a trial with cellular transfers has no closed form
 * @param figureSettings by the name of the figure; one that is missing has its defaults
 */
public record TrialDescription(
    TrialId trial,
    PowerModel power,
    Optional<LinkProfile> wlan,
    Optional<LinkProfile> cellular,
    SiteMap map,
    Map<String, Settings> figureSettings) {

  /** The power model's name, or "custom". */
  public String powerName() {
    return PowerModel.names().stream()
        .filter(name -> PowerModel.named(name).equals(Optional.of(power)))
        .findFirst()
        .orElse("custom");
  }
}
