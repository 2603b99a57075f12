package org.hoardlab.hoarding;

import java.time.Instant;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a user's log.
 *
 * @param size with the page's embedded objects
 * @param embedded how many objects the page embeds
 * @param place where the user was, if known
 */
public record PageView(
    Instant time, String url, Bytes size, int embedded, @Nullable Point place, ProfileMix mix) {

  public PageView(Instant time, String url, Bytes size) {
    this(time, url, size, 0, null, ProfileMix.DEFAULT);
  }
}
