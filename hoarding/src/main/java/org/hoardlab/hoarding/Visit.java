package org.hoardlab.hoarding;

import java.time.Instant;
import org.hoardlab.units.Bytes;

/**
 * A page view within a session.
 *
 * @param weight how far the user came for this page rather than passed through it, from 0 to 1
 */
public record Visit(Instant time, String url, Bytes size, double weight) {
  public Visit {
    Checks.share("a content weight", weight);
  }
}
