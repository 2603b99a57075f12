package org.hoardlab.scenario;

import java.time.Duration;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.units.Point;

/** One step of a device's script. */
public sealed interface Step {
  record Wait(Duration duration) implements Step {}

  /**
   * A walk in a straight line.
   *
   * @param speed in metres per second
   * @param browse whether the user browses on the way
   */
  record Walk(Point to, double speed, boolean browse) implements Step {}

  /** Ends when the page has loaded or failed. */
  record Request(String url) implements Step {}

  record Browse(Duration duration) implements Step {}

  record Cellular(boolean on) implements Step {}

  /** Completes the open session. */
  record CloseBrowser() implements Step {}

  record Profiles(ProfileMix mix) implements Step {}
}
