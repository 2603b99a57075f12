package org.hoardlab.workload.browse;

import java.time.Duration;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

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

  /**
   * Ends when the page has loaded or failed. The source and line say where the step is written, for
   * messages, and do not count for equality.
   */
  record Request(String url, String source, long line) implements Step {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Request request && url.equals(request.url);
    }

    @Override
    public int hashCode() {
      return url.hashCode();
    }
  }

  record Browse(Duration duration) implements Step {}

  record Cellular(boolean on) implements Step {}

  /** Completes the open session. */
  record CloseBrowser() implements Step {}

  record Profiles(ProfileMix mix) implements Step {}
}
