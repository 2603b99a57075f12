package org.hoardlab.protocol;

import java.util.Optional;

/** The far end of a device's connections. */
public interface Server {
  Reply serve(Request request);

  /**
   * What {@link #serve} will reply, if no device can notice before the epoch ends whether the
   * request has been served. A simulation may then serve it later, as of its own time.
   */
  default Optional<Reply> replyInAdvance(Request request) {
    return Optional.empty();
  }
}
