package org.hoardlab.hoarding;

import org.hoardlab.units.Bytes;

/**
 * A page that a station knows.
 *
 * @param index its place among all known pages in order of URL, for use in arrays
 * @param size the largest seen
 * @param cost the bytes it takes in a cache: none if it is dynamic, otherwise at least one
 */
public record Page(int index, String url, Bytes size, long cost) {
  static Page of(int index, String url, Bytes size, boolean dynamic) {
    return new Page(index, url, size, dynamic ? 0 : Math.max(1, size.count()));
  }

  public boolean hoardable() {
    return cost > 0;
  }
}
