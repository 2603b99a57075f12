package org.hoardlab.link.model;

import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Wifi;

/**
 * Holds broadcasts back until a DTIM beacon, as an access point does while any of its clients saves
 * power (RFC 9119). Each such beacon releases at most one buffer of frames. The sender is taken to
 * keep that buffer full without overrunning it, so no frame is lost.
 */
public final class DtimSchedule {
  /** 100 time units of 1,024 µs, the usual beacon interval. */
  private static final long BEACON_INTERVAL = 102_400_000;

  /** How many broadcast frames Linux's mac80211 buffers (AP_MAX_BC_BUFFER). */
  private static final int BUFFER = 128;

  private final long interval;
  private final long offset;
  private long beacon = Long.MIN_VALUE;
  private int framesLeft;

  /**
   * The schedule of a link, which holds nothing back unless the profile has a DTIM period.
   *
   * @param phase where in its interval the first DTIM beacon falls, from 0 to 1
   */
  public DtimSchedule(LinkProfile profile, double phase) {
    interval = BEACON_INTERVAL * profile.wifi().map(Wifi::dtimPeriod).orElse(0);
    offset = (long) (phase * (double) interval);
  }

  /**
   * Admits the next frame, and returns the time at which it may be sent.
   *
   * @param ready when the frame could be sent if there were no beacons
   * @param backlogged whether the frame follows its predecessor without a break, and so counts as
   *     buffered before the latest beacon
   */
  long admit(long ready, boolean backlogged) {
    if (interval == 0) {
      return ready;
    }
    long latest = ready - Math.floorMod(ready - offset, interval);
    if (backlogged && latest > beacon) {
      beacon = latest;
      framesLeft = BUFFER;
    } else if (!backlogged || framesLeft == 0) {
      beacon = latest + interval;
      framesLeft = BUFFER;
    }
    framesLeft--;
    return Math.max(ready, beacon);
  }
}
