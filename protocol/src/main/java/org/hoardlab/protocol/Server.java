package org.hoardlab.protocol;

/** A handler that has each reply ready at once. */
public interface Server extends RequestHandler {
  Reply serve(Request request);

  @Override
  default void handle(Request request, Responder responder) {
    responder.sendWhole(serve(request));
  }
}
