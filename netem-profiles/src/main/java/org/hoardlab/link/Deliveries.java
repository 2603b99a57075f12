package org.hoardlab.link;

/**
 * One period of a {@link Trace}: the times at which a full frame may be delivered, in nanoseconds.
 */
interface Deliveries {
  long count();

  long period();

  /** The time of the delivery with that number, from 0. It is at most the period. */
  long timeOf(long delivery);

  /** The number of the first delivery at or after that time, or the count if there is none. */
  long firstFrom(long time);
}
