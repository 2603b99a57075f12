package org.hoardlab.scenario;

import org.hoardlab.link.BackgroundLoad;
import org.hoardlab.units.Point;

/** A cell of the cellular network, which the devices nearest to it share. */
public record CellSite(String name, Point at, BackgroundLoad load) {}
