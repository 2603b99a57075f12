package org.hoardlab.workload.browse;

import java.util.List;
import java.util.stream.Stream;
import org.hoardlab.geometry.Area;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.random.Seed;

/** The users of a scenario. Immutable and safe to share between threads. */
public interface Population {
  /** A device's clicks. They depend on its name and the run's seed, and on no other device. */
  Browsing browsing(String device, Seed seed);

  /**
   * What a station learns before the run: logs whose sessions began in its area, made lazily.
   *
   * @param mixes the interests of modelled users there; at least one
   */
  Stream<UserLog> warmUp(String station, Area area, List<ProfileMix> mixes, Seed seed);
}
