package org.hoardlab.link.calibration;

import java.io.IOException;
import org.hoardlab.link.Traffic;

/**
 * One connection for calibration, over a real or modelled link of its own. The first request opens
 * the connection.
 */
interface TimedConnection extends AutoCloseable {
  /**
   * Pipelines the requests, and returns the nanoseconds until each response is complete. For a
   * request without a response, the time runs until the server has received the request.
   */
  long[] time(RequestSizes... exchanges) throws IOException;

  Traffic traffic();

  @Override
  void close() throws IOException;
}
