package org.hoardlab.report.model;

import java.util.List;

/** The map of a trial, and the paths of some of its devices. */
public record MapReplay(SiteMap map, List<Track> tracks) {

  /**
   * What one device did.
   *
   * @param way a time in seconds, x and y for each corner, in turn
   * @param views a time and the number of a {@code PageLoad.Source} for each page view, in turn
   */
  public record Track(String device, List<Double> way, List<Double> views) {}
}
