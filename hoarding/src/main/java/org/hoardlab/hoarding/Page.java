package org.hoardlab.hoarding;

import java.util.List;
import org.hoardlab.units.Bytes;

/**
 * A page that a station knows.
 *
 * @param index its place among all known pages in order of URL, for use in arrays
 * @param size the largest seen
 * @param cost the bytes it takes in a cache: none if it is dynamic, otherwise at least one
 * @param shared the parts of its cost that other pages have too, and that a cache holds once
 */
public record Page(int index, String url, Bytes size, long cost, List<Footprint.Shared> shared) {
  /** A page that shares nothing. */
  public Page(int index, String url, Bytes size, long cost) {
    this(index, url, size, cost, List.of());
  }

  static Page of(int index, String url, Bytes size, Footprint footprint) {
    return new Page(
        index,
        url,
        size,
        Math.max(1, footprint.own()) + bytes(footprint.shared()),
        footprint.shared());
  }

  static Page of(int index, String url, Bytes size, boolean dynamic) {
    return new Page(index, url, size, dynamic ? 0 : Math.max(1, size.count()));
  }

  public boolean hoardable() {
    return cost > 0;
  }

  /** The part of its cost that no other page has. */
  public long ownCost() {
    return shared.isEmpty() ? cost : cost - bytes(shared);
  }

  private static long bytes(List<Footprint.Shared> objects) {
    return objects.stream().mapToLong(Footprint.Shared::bytes).sum();
  }
}
