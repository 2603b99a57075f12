package org.hoardlab.scenario;

import java.util.Optional;
import org.hoardlab.geometry.Area;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;

/**
 * An infostation.
 *
 * @param range of its WLAN, in metres
 * @param area its hoarding area
 * @param backhaul its link to the origin server; without one it holds the whole web
 * @param store the size of its cache behind that link
 */
public record Station(
    String name, Point at, double range, Area area, Optional<LinkProfile> backhaul, Bytes store) {
  /** A station that holds the whole web. */
  public Station(String name, Point at, double range, Area area) {
    this(name, at, range, area, Optional.empty(), new Bytes(0));
  }
}
