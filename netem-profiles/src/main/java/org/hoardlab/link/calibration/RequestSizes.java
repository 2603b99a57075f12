package org.hoardlab.link.calibration;

/** The sizes of a request and of its response, in bytes. */
record RequestSizes(int up, int down) {
  /** A request begins with both sizes. */
  static final int HEADER = 2 * Integer.BYTES;
}
