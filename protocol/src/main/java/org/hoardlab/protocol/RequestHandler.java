package org.hoardlab.protocol;

import java.util.Optional;

/** The far end of a device's connections. It may answer later, and in pieces. */
public interface RequestHandler {
  void handle(Request request, Responder responder);

  /**
   * The reply that the request will get, if handling the request has no effect that a device could
   * see before the epoch ends. A simulation may then reply at once and handle the request later,
   * with its original time.
   */
  default Optional<Reply> replyInAdvance(Request request) {
    return Optional.empty();
  }
}
