package org.hoardlab.delivery;

/** A device's part in a {@link Delivery}, for one list. */
public interface DeviceHalf {
  /** The bytes of pages that came by download and by broadcast. */
  record Received(long pulled, long pushed) {}

  /** Begins to get the missing pages, and later runs {@link DeviceContext#ended}. */
  void start();

  /**
   * Called before a page view, so that the half can pass what has arrived so far to {@link
   * MissingPages}.
   */
  default void collect() {}

  /** Stops all that is under way. This is the last call, whether or not the hoard is whole. */
  Received close();
}
