package org.hoardlab.link.calibration;

import java.io.IOException;
import org.hoardlab.link.Traffic;

/**
 * One connection for calibration, over a real or modelled link of its own. It is opened by the
 * first request.
 */
interface TimedConnection extends AutoCloseable {
  /**
   * Sends the requests at once, and returns the nanoseconds until each response is whole, or where
   * there is none, until the server has the request.
   */
  long[] time(RequestSizes... exchanges) throws IOException;

  Traffic traffic();

  @Override
  void close() throws IOException;
}
