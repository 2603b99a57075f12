package org.hoardlab.protocol;

import java.util.Optional;

/** A handler that has each reply ready at once. */
public interface Server extends RequestHandler {
  Reply serve(Request request);

  @Override
  default void handle(Request request, Responder responder) {
    responder.sendWhole(serve(request));
  }

  /**
   * No backend calls this.
   *
   * @deprecated Every request is served when it arrives.
   */
  @Deprecated
  default Optional<Reply> replyInAdvance(Request request) {
    return Optional.empty();
  }
}
