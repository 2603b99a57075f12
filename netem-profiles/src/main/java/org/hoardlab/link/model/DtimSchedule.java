package org.hoardlab.link.model;

import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Wifi;

/**
 * Holds broadcasts back until a DTIM beacon, as an access point does while any of its clients saves
 * power (RFC 9119). Each such beacon releases at most one buffer of frames. The sender is taken to
 * keep that buffer full without overrunning it, so no frame is lost.
 */
public final class DtimSchedule {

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
    interval = profile.wifi().map(Wifi::dtimNanos).orElse(0L);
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
      framesLeft = Wifi.BROADCAST_BUFFER;
    } else if (!backlogged || framesLeft == 0) {
      beacon = latest + interval;
      framesLeft = Wifi.BROADCAST_BUFFER;
    }
    framesLeft--;
    return Math.max(ready, beacon);
  }
}
