package org.hoardlab.workload.browse;

import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.units.Point;

/** The endless clicks of one device. It has state, and belongs to one thread at a time. */
public interface Browsing {
  /** The click of a user with those interests, at that position and scenario time. */
  Click next(ProfileMix mix, Point position, long time);
}
