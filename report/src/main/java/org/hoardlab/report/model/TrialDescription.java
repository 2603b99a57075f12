package org.hoardlab.report.model;

import java.util.Map;
import java.util.Optional;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.plugin.Settings;

/**
 * The context that is needed to interpret a trial's measurements.
 *
 * @param wlan gives the radio's wake-up time, and the rates for the closed form of the energy
 * @param cellular gives the rates for the closed form; if empty, a trial with cellular transfers
 *     has none
 * @param figureSettings by the name of the figure; a figure that is missing has its defaults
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
