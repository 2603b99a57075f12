package org.hoardlab.link.calibration;

import java.io.IOException;
import org.hoardlab.link.Traffic;

/** One connection over a link of its own, real or modelled. The first exchange makes it. */
interface Trial extends AutoCloseable {
  /**
   * Sends the requests at once, and returns the nanoseconds until each response is whole, or where
   * there is none, until the server has the request.
   */
  long[] time(Exchange... exchanges) throws IOException;

  Traffic traffic();

  @Override
  void close() throws IOException;
}
