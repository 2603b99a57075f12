package org.hoardlab.protocol;

import java.util.Optional;

/** The far end of a device's connections. It may answer later, and in pieces. */
public interface RequestHandler {
  void handle(Request request, Responder responder);

  /**
   * The whole reply that the request will get, if no device can notice before the epoch ends
   * whether it has been handled. A simulation may then handle it later, as of its own time.
   */
  default Optional<Reply> replyInAdvance(Request request) {
    return Optional.empty();
  }
}
