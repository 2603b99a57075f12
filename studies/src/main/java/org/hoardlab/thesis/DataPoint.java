package org.hoardlab.thesis;

/**
 * One figure of one experiment on one seed's webs.
 *
 * @param cacheMb the cache at the thesis's scale
 */
record DataPoint(
    long seed, String experiment, String series, double cacheMb, Kind kind, double value) {
  enum Kind {
    HIT_RATIO,
    CONTENT_HIT_RATIO,
    PATH_HIT_RATIO,
    ENERGY_J,
    CPU_MS
  }
}
