package org.hoardlab.workload.log;

import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/**
 * One line of an access log.
 *
 * @param time in microseconds since the epoch
 * @param size in bytes, or {@link #NO_SIZE}
 * @param referrer empty if the log has none, and likewise {@code contentType}
 * @param forwardedFor a second address, which is the client if {@code user} is only a proxy; or
 *     empty
 */
public record LoggedRequest(
    String user,
    long time,
    boolean get,
    String url,
    int status,
    long size,
    String referrer,
    String contentType,
    int embedded,
    @Nullable Point place,
    ProfileMix mix,
    String forwardedFor) {
  public static final long NO_SIZE = -1;

  /** A line of a server's or proxy's log, which knows nothing of places and profiles. */
  public LoggedRequest(
      String user,
      long time,
      String method,
      String url,
      int status,
      long size,
      String referrer,
      String contentType) {
    this(
        user,
        time,
        method.equalsIgnoreCase("GET"),
        url,
        status,
        size,
        referrer,
        contentType,
        0,
        null,
        ProfileMix.DEFAULT,
        "");
  }

  LoggedRequest withForwardedFor(String address) {
    return new LoggedRequest(
        user, time, get, url, status, size, referrer, contentType, embedded, place, mix, address);
  }
}
