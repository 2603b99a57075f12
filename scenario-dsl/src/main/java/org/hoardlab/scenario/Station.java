package org.hoardlab.scenario;

import org.hoardlab.geometry.Area;
import org.hoardlab.units.Point;

/**
 * An infostation.
 *
 * @param range of its WLAN, in metres
 * @param area its hoarding area
 */
public record Station(String name, Point at, double range, Area area) {}
