package org.hoardlab.hoarding;

import java.util.List;

/**
 * The room that a page takes in a cache which holds each object once.
 *
 * @param own the bytes that no other page uses
 */
public record Footprint(long own, List<Shared> shared) {
  /**
   * Bytes that several pages use.
   *
   * @param id the same in each of those pages; small and not negative, for use in arrays
   */
  public record Shared(int id, long bytes) {}

  public Footprint {
    shared = List.copyOf(shared);
  }
}
