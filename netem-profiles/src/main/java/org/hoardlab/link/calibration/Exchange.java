package org.hoardlab.link.calibration;

/** A request and its response, in bytes. */
record Exchange(int up, int down) {
  /** A request begins with both sizes. */
  static final int HEADER = 2 * Integer.BYTES;
}
